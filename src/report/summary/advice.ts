import { type Difference, DIFFERENCES } from '../../../transforms/reasons.js';
import { groupBy } from '../../base/collections.js';
import { type SkipReason, SKIPS } from '../../files/skip-kinds.js';
import { isLiftable } from '../decisions.js';
import { findingsOf, type Report } from '../model.js';
import { listed, oneLine, plural, quotedLines } from '../text.js';

/** How many of each the summary spells out without --verbose. */
const MOST = { reasons: 4, limits: 2, notesOfAKind: 2, failures: 10 };

/** The items to list, and the rest. A single leftover is listed too, as "and 1 more" would also take a line. */
function split<T>(items: readonly T[], most: number, verbose: boolean): [shown: T[], rest: T[]] {
  const count = verbose || items.length <= most + 1 ? items.length : most;
  return [items.slice(0, count), items.slice(count)];
}

function busiestFirst<K, V>(groups: Map<K, V[]>): [K, V[]][] {
  return [...groups].sort(([, a], [, b]) => b.length - a.length);
}

/** The sites that no flag can rewrite, and the files that were not taken. */
export function leftAloneLines(report: Report, verbose: boolean): string[] {
  const final = findingsOf(report, 'held').filter((finding) => !isLiftable(finding));
  const reasons = busiestFirst(
    groupBy(final, ({ reason, limits }) => (limits ? 'target-too-old' : reason)),
  ).map(([reason, { length }]) => `${length} ${reason}`);
  const byKind = groupBy(report.files, ({ skipped }) => skipped);
  const kinds = (Object.keys(SKIPS) as SkipReason[]).flatMap((kind) =>
    byKind.has(kind) ? `${byKind.get(kind)!.length} ${SKIPS[kind].label}` : [],
  );
  const parts = [
    final.length > 0 &&
      `${plural(final.length, 'site')} that no flag can rewrite (${listed(reasons, verbose ? Infinity : MOST.reasons)})`,
    kinds.length > 0 && `${plural(report.summary.skipped, 'skipped file')} (${kinds.join('; ')})`,
  ].filter(Boolean);
  if (parts.length === 0) return [];
  const firm = final.flatMap(({ limits = [] }) => limits.filter(({ flag }) => !flag));
  const [shown, rest] = split(busiestFirst(groupBy(firm, ({ setting }) => setting)), MOST.limits, verbose);
  return [
    `Left alone: ${parts.join(', and ')}.${verbose ? '' : ' --verbose lists them.'}`,
    ...shown.map(
      ([setting, same]) => `${plural(same.length, 'site')} held by ${setting}: ${same[0]!.remedy}.`,
    ),
    ...andMore(rest.map(([, same]) => same[0]!)),
  ].map(oneLine);
}

function andMore(rest: readonly { file?: string }[]): string[] {
  const files = [...new Set(rest.flatMap(({ file }) => file ?? []))];
  const places = files.length > 0 ? `, in ${listed(files, 2)}` : '';
  return rest.length > 0 ? [`And ${rest.length} more like that${places}.`] : [];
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
      `${plural(fallbacks, 'loop')} got a \`{}\` fallback for a null object. --allow missing-object lets them throw instead.`,
    );
  return lines;
}

export function noteLines({ notes, configured }: Report, verbose: boolean): string[] {
  const leftOut = configured?.ignored ? `, which leave out ${plural(configured.ignored, 'file')}` : '';
  return [
    ...[...groupBy(notes, ({ kind }) => kind).values()].flatMap((ofAKind) => {
      const [shown, rest] = split(ofAKind, MOST.notesOfAKind, verbose);
      return [...shown.map(({ text }) => text), ...andMore(rest)];
    }),
    ...(configured ? [`Used the "hasown-codemod" settings in ${listed(configured.files)}${leftOut}.`] : []),
  ].map(oneLine);
}

export function unusedLines({ packages }: Report, verbose: boolean): string[] {
  const lists = packages
    .filter(({ maybeUnused }) => maybeUnused.length > 0)
    .map(({ name, maybeUnused }) => maybeUnused.join(' and ') + (name === '.' ? '' : ` in ${name}`));
  return lists.length > 0 ? [oneLine(`May now be unused: ${listed(lists, verbose ? Infinity : 3)}.`)] : [];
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
