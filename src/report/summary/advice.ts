import type { ChalkInstance } from 'chalk';
import {
  type Difference,
  DIFFERENCES,
  HOLDS,
  isDifference,
  isHoldReason,
} from '../../../transforms/reasons.js';
import { compareText, groupBy } from '../../base/collections.js';
import { type SkipReason, SKIPS } from '../../files/skip-kinds.js';
import type { Limit } from '../../targets/features.js';
import { findingsOf, type Report } from '../model.js';
import { listed, oneLine, plural, quotedLines } from '../text.js';

/** How many of each the summary spells out without --verbose. */
const MOST = { reasons: 5, limits: 5, notesOfAKind: 3, unusedLists: 2, failures: 10 };

const REASONS_PAGE = 'hasown-codemod/docs/reasons.md';

/** The items to list, and the rest. A single leftover is listed too, as "and 1 more" would also take a line. */
function split<T>(items: readonly T[], most: number, verbose: boolean): [shown: T[], rest: T[]] {
  const count = verbose || items.length <= most + 1 ? items.length : most;
  return [items.slice(0, count), items.slice(count)];
}

function counted(count: number, text: string): string {
  return `${String(count).padStart(6)}  ${text}`;
}

export function heldReasons(report: Report, verbose: boolean, chalk: ChalkInstance): string[] {
  const reasons = [...groupBy(findingsOf(report, 'held'), ({ reason }) => reason!)].sort(
    ([a, ofA], [b, ofB]) => ofB.length - ofA.length || compareText(a, b),
  );
  if (reasons.length === 0) return [];
  const [shown, rest] = split(reasons, MOST.reasons, verbose);
  const lines = shown.map(([reason, sites]) => {
    const isLiftable = sites.some(({ allow }) => allow);
    return counted(sites.length, `${chalk.yellow(reason)}: ${explanationOf(reason, isLiftable, verbose)}`);
  });
  const others = rest.map(([reason]) => reason);
  if (others.length > 0) lines.push(counted(rest.flatMap(([, sites]) => sites).length, listed(others, 4)));
  return [
    `Held, by reason (${verbose ? '' : '--verbose lists each site; '}${REASONS_PAGE} explains each):`,
    ...lines,
  ];
}

function explanationOf(reason: string, isLiftable: boolean, verbose: boolean): string {
  const text = isHoldReason(reason) ? HOLDS[reason] : '';
  const difference = isLiftable && isDifference(reason) && DIFFERENCES[reason];
  if (verbose) return text + (difference ? ` With --allow ${reason}: ${difference}` : '');
  // The dots of `for...in` end no sentence.
  return text.replace(/(?<=[^.]\.) [^]*/, '') + (difference ? ` See --allow ${reason}.` : '');
}

/** One line for each group of sites that the same settings hold, however many files have those settings. */
export function limitLines(report: Report, verbose: boolean): string[] {
  const kindOfLimit = ({ setting, file }: Limit): string => withFiles(setting, file, '');
  const held = findingsOf(report, 'held').flatMap(({ limits }) => (limits ? [limits] : []));
  const groups = [...groupBy(held, (limits) => [...new Set(limits.map(kindOfLimit))].sort().join()).values()];
  const [shown, rest] = split(
    groups.sort((a, b) => b.length - a.length),
    MOST.limits,
    verbose,
  );
  const lines = shown.map((sites) => {
    const parts = [...groupBy(sites.flat(), kindOfLimit).values()].map((same) => {
      const { setting, remedy, file } = newestOf(same);
      return `${withFiles(setting, file, listed(filesOf([{ file }, ...same]), verbose ? Infinity : 2))}: ${remedy}`;
    });
    // The flag lifts them all at once, so only the last remedy offers it.
    return `${plural(sites.length, 'site')} held by ${parts.join('; and by ').replace(/, or pass --target \w+(?=.*--target)/g, '')}.`;
  });
  if (rest.length > 0)
    lines.push(`${plural(rest.flat().length, 'more site')} held by settings${placesOf(rest.flat(2))}.`);
  const costly = held.flat().filter(({ givesUp }) => givesUp);
  if (costly.length > 0) lines.push(`Raising the target gives up ${newestOf(costly).givesUp}.`);
  return lines.map(oneLine);
}

/** The remedy for the newest feature lifts a setting for the older ones too. */
function newestOf(limits: readonly Limit[]): Limit {
  return limits.reduce((a, b) => (b.year > a.year ? b : a));
}

/** The differences that the user allowed, each with a count, and the fallbacks that one more code would leave out. */
export function differenceLines(report: Report, listsEachSite: boolean): string[] {
  const rewritten = findingsOf(report, 'rewritten');
  const allowed = listsEachSite ? [] : rewritten.flatMap(({ reason }) => reason ?? []);
  const lines = [...groupBy(allowed, (code) => code as Difference)].map(
    ([code, { length }]) => `Allowed ${code} at ${plural(length, 'site')}: ${DIFFERENCES[code]}`,
  );
  const fallbacks = rewritten.filter(({ hasFallback }) => hasFallback).length;
  if (fallbacks > 0)
    lines.push(
      `${plural(fallbacks, 'loop')} got a \`{}\` fallback for a null object. --allow missing-object leaves it out.`,
    );
  return lines;
}

function filesOf(items: readonly { file?: string }[]): string[] {
  return [...new Set(items.flatMap(({ file }) => file ?? []))];
}

function placesOf(items: readonly { file?: string }[]): string {
  const files = filesOf(items);
  return files.length > 0 ? `, in ${listed(files)}` : '';
}

/** A sentence about one file, made to speak of others. */
function withFiles(text: string, file: string | undefined, files: string): string {
  return file ? text.replace(file, () => files) : text;
}

/** Notes that differ only in their file make one line. */
export function noteLines({ notes }: Report, verbose: boolean): string[] {
  return [...groupBy(notes, ({ kind }) => kind).values()].flatMap((ofAKind) => {
    const alike = groupBy(ofAKind, ({ text, file }) => withFiles(text, file, ''));
    const [shown, rest] = split([...alike.values()], MOST.notesOfAKind, verbose);
    const lines = shown.map((same) =>
      withFiles(same[0]!.text, same[0]!.file, listed(filesOf(same), verbose ? Infinity : 2)),
    );
    if (rest.length > 0) lines.push(`And ${rest.length} more like that${placesOf(rest.flat())}.`);
    return lines.map(oneLine);
  });
}

export function unusedLines({ packages }: Report, verbose: boolean): string[] {
  const lists = groupBy(
    packages.filter(({ maybeUnused }) => maybeUnused.length > 0),
    ({ maybeUnused }) => maybeUnused.join(', '),
  );
  const [shown, rest] = split([...lists], MOST.unusedLists, verbose);
  const lines = shown.map(([modules, owners]) => {
    const where = listed(
      owners.map(({ name }) => name),
      verbose ? Infinity : 2,
    );
    return oneLine(`May now be unused${where === '.' ? '' : ` in ${where}`}: ${modules}.`);
  });
  const others = rest.flatMap(([, owners]) => owners).length;
  return others > 0 ? [...lines, `${others} more packages may have unused dependencies.`] : lines;
}

export function skipLines({ files, configured }: Report): string[] {
  const byKind = groupBy(files, ({ skipped }) => skipped);
  const kinds = (Object.keys(SKIPS) as SkipReason[]).filter((kind) => byKind.has(kind));
  const countsOf = (isLiftable: boolean): string =>
    kinds
      .filter((kind) => SKIPS[kind].isLiftable === isLiftable)
      .map((kind) => `${byKind.get(kind)!.length} ${SKIPS[kind].label}`)
      .join('; ');
  const [liftable, fixed] = [countsOf(true), countsOf(false)];
  const leftOut = configured?.ignored ? `, which leave out ${plural(configured.ignored, 'file')}` : '';
  return [
    liftable && `Skipped: ${liftable}. To take one, name it or pass --include <glob>.`,
    fixed && `${liftable ? 'Also skipped' : 'Skipped'}: ${fixed}.`,
    configured && oneLine(`Used the "hasown-codemod" settings in ${listed(configured.files)}${leftOut}.`),
  ].filter((line): line is string => Boolean(line));
}

export function verificationLines({ verification }: Report, verbose: boolean): string[] {
  if (!verification) return [];
  const { runs, maxRuns, failures, unfinished, edited, flaky } = verification;
  const most = verbose ? Infinity : MOST.failures;
  const quoted = verbose ? failures : failures.slice(0, 1);
  return [
    ...quoted.flatMap(({ path, output }) =>
      output ? [oneLine(`With ${path} migrated, the --verify command said:`), ...quotedLines(output)] : [],
    ),
    ...[
      failures.length > 0 &&
        `Restored, as the command fails with them: ${listed(
          failures.map(({ path }) => path),
          most,
        )}.`,
      unfinished.length > 0 &&
        `Restored, as the cap of ${maxRuns} runs came first: ${listed(unfinished, most)}. Run again, or raise --verify-runs.`,
      edited.length > 0 && `The command edited ${listed(edited, most)}; the diff holds those edits too.`,
      flaky && 'The command both failed and passed on the same files, so its verdicts may be chance.',
      `The --verify command passes on the files as they are now (${plural(runs, 'run')}).`,
    ]
      .filter((line) => line !== false)
      .map(oneLine),
  ];
}
