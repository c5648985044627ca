import type { ChalkInstance } from 'chalk';
import { diffLines } from 'diff/lib/diff/line.js';
import { shortened } from '../../config/evidence.js';
import { differencesIn } from '../../report/decisions.js';
import type { Location } from '../../report/model.js';
import { accountLines, accountOf } from '../../report/summary/decision-lines.js';
import { oneLine, plural, shellWords, wrapped } from '../../report/text.js';
import type { Preview } from './previews.js';
import type { FlagQuestion, SiteQuestion } from './questions.js';

const MOST_DIFF_LINES = 18;
/** Of the lines between two changes, such as the body of a loop. */
const MOST_CONTEXT = 6;

export interface Style {
  chalk: ChalkInstance;
  width: number;
}

export function flagQuestion({ decision }: FlagQuestion, { chalk, width }: Style): string[] {
  const heading = `${chalk.bold(oneLine(shellWords(decision.flags)))}  for ${plural(decision.sites, 'site')}`;
  return [heading, '', ...accountLines(accountOf(decision, false)).map((line) => wrapped(line, width))];
}

export function siteHeading(
  site: SiteQuestion,
  all: readonly SiteQuestion[],
  { chalk, width }: Style,
): string {
  const place = chalk.bold(oneLine(site.id));
  const [start, reasons] = [`${all.indexOf(site) + 1} of ${all.length}  `, site.reasons.join(', ')];
  const fits = `${start}${site.id}  ${reasons}`.length <= width;
  return start + place + (fits ? '  ' : '\n') + chalk.yellow(reasons);
}

/** The diff, what could differ, and the code that causes the hold. */
export function siteQuestion(
  site: SiteQuestion,
  preview: Preview,
  textOf: (file: string) => string,
  { chalk, width }: Style,
): string[] {
  const causeOf = ({ path, line }: Location): string[] => [
    path === site.path ? 'It is held for this line:' : oneLine(`It is held for this line of ${path}:`),
    `  ${line} | ${oneLine(shortened(textOf(path).split(/\r\n?|\n/)[line - 1] ?? ''))}`,
  ];
  const cause = site.findings.find((finding) => finding.cause)?.cause;
  return [
    ...changedLines(preview, chalk),
    '',
    ...differencesIn(site.reasons).map((sentence) => wrapped(sentence, width)),
    ...(cause ? causeOf(cause) : []),
  ];
}

/** A line that is only indented anew is no change, so that a loop's header and guard stand out. */
function changedLines({ before, after }: Preview, chalk: ChalkInstance): string[] {
  const parts = diffLines(before, after, { ignoreWhitespace: true }).map((part) => ({
    ...part,
    lines: part.value
      .replace(/\r?\n$/, '')
      .replaceAll('\t', '  ')
      .split(/\r?\n/),
  }));
  const margin = parts.find(({ added, removed }) => added || removed)?.lines[0]!.match(/^ */)![0].length ?? 0;
  const dedented = (line: string): string => oneLine(line.slice(Math.min(margin, line.search(/\S|$/))));
  const rows = parts.flatMap(({ added, removed, lines }, index) => {
    const signed = (sign: string): string[] => lines.map((line) => `${sign} ${dedented(line)}`);
    if (added || removed)
      return added ? signed('+').map((row) => chalk.green(row)) : signed('-').map((row) => chalk.red(row));
    if (index === 0 || index === parts.length - 1) return [];
    const hidden = lines.length - MOST_CONTEXT;
    return hidden > 1
      ? [...signed(' ').slice(0, MOST_CONTEXT), chalk.dim(`  … ${hidden} more lines`)]
      : signed(' ');
  });
  const more = rows.length - MOST_DIFF_LINES;
  return more > 1 ? [...rows.slice(0, MOST_DIFF_LINES), chalk.dim(`  … ${more} more lines of diff`)] : rows;
}
