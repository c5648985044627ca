import type { ChalkInstance } from 'chalk';
import { groupBy } from '../../base/collections.js';
import type { Evidence } from '../../config/evidence.js';
import { FEATURES } from '../../targets/features.js';
import type { Decision } from '../model.js';
import { listed, oneLine, plural, shellWords } from '../text.js';

/** Without --verbose: the lines for decisions in full, the quotes of each, and the decisions that then get a line. */
const MOST = { lines: 18, quotes: 3, briefs: 3 };
const MARGIN = '9999 sites  '.length;

/** The same words in several files. */
export interface Quotation {
  places: string;
  quote: string;
}

/** What is said of one decision, in the summary, in Markdown and in a question. */
export interface Account {
  quotations: Quotation[];
  /** A line for the quotations that are left out, if any are. */
  more: string[];
  consequence: string;
}

/** What the `earlier` decisions have quoted is not quoted again. */
export function accountOf(decision: Decision, verbose: boolean, earlier: readonly Decision[] = []): Account {
  const { flags, evidence, givesUp } = decision;
  const said = new Set(earlier.flatMap((other) => other.evidence.map(placeOf)));
  const alike = [
    ...groupBy(
      evidence.filter((each) => !said.has(placeOf(each))),
      ({ quote }) => quote,
    ).values(),
  ];
  const count = verbose || alike.length <= MOST.quotes + 1 ? alike.length : MOST.quotes;
  const placesOf = (same: Evidence[]): string => listed(same.map(placeOf), verbose ? Infinity : 1);
  const sentences = [
    flags.includes('--include') && "Looks like a copy of someone else's code.",
    flags.includes('--raise-lib') && `Adds "${FEATURES.hasOwn.lib}" to "lib".`,
    givesUp ?? (flags.includes('--raise-lib') && 'Gives up nothing.'),
  ];
  return {
    quotations: alike.slice(0, count).map((same) => ({ places: placesOf(same), quote: same[0]!.quote })),
    more: count < alike.length ? [`And more in ${listed(alike.slice(count).flat().map(placeOf), 1)}.`] : [],
    consequence: sentences.filter(Boolean).join(' '),
  };
}

function placeOf({ path, line, commits }: Evidence): string {
  return path + (line ? `:${line}` : '') + (commits === undefined ? '' : ` (${plural(commits, 'commit')})`);
}

export function accountLines({ quotations, more, consequence }: Account): string[] {
  return [...quotations.map(({ places, quote }) => `${places}: ${quote}`), ...more, consequence].map(oneLine);
}

/** The decisions that fit a screen in full, the next few by their flags, and a count of the rest. */
export function decisionLines(
  decisions: readonly Decision[],
  verbose: boolean,
  chalk: ChalkInstance,
): string[] {
  const counted = (sites: number, text: string): string =>
    `${String(sites).padStart(4)} site${sites === 1 ? '' : 's'}`.padEnd(MARGIN - 1) + ` ${text}`;
  const headingOf = ({ sites, flags }: Decision): string =>
    counted(sites, chalk.bold(oneLine(shellWords(flags))));
  const lines: string[] = [];
  const rest = [...decisions];
  while (rest[0] && (verbose || lines.length < MOST.lines)) {
    const earlier = verbose ? [] : decisions.slice(0, -rest.length);
    const decision = rest.shift()!;
    const details = accountLines(accountOf(decision, verbose, earlier)).map(
      (line) => ' '.repeat(MARGIN) + line,
    );
    lines.push('', headingOf(decision), ...details);
  }
  if (rest.length > 0)
    lines.push('', 'More, whose evidence --verbose gives:', ...rest.splice(0, MOST.briefs).map(headingOf));
  const unlisted = rest.reduce((sum, { sites }) => sum + sites, 0);
  if (unlisted > 0) lines.push(counted(unlisted, `in ${plural(rest.length, 'more decision')}`));
  return lines.length > 0 ? ['For you to decide:', ...lines] : [];
}
