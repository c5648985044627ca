import { type Difference, DIFFERENCES } from '../../transforms/reasons.js';
import { compareText, groupBy } from '../base/collections.js';
import type { Evidence } from '../config/evidence.js';
import { type Limit, newestOfEach, wordsOf } from '../targets/features.js';
import type { Decision, FileResult, Finding } from './model.js';

/** One option that a site waits for, and why. */
export interface Need {
  /** Such as `['--target', 'es2022']`. */
  flags: string[];
  evidence: Evidence[];
  limits?: Limit[];
  codes?: string[];
}

/** A site that some flags would rewrite. */
export interface Waiting {
  path: string;
  finding: Finding;
  needs: Need[];
}

const TOOL_RISK = 'Overrides a linter or a build, which may refuse the new code: check with --verify.';

/** Whether some flags would make a held rewrite. */
export function isLiftable({ allow, limits }: Finding): boolean {
  return !!(allow ?? limits) && (limits ?? []).every(({ flag }) => flag);
}

/** Whether a decision can be taken without asking. A copy of someone else's code is a risk that costs no behaviour. */
export function risksNothing({ flags, givesUp }: Decision): boolean {
  return !givesUp && !flags.includes('--include');
}

/** Groups the sites that need the same flags. */
export function decisionsOf(files: readonly FileResult[]): Decision[] {
  const needs = waitingIn(files).map((site) => site.needs);
  const groups = [...groupBy(needs, (all) => JSON.stringify(all.map(({ flags }) => flags))).values()];
  const isAmong = (some: Need[], all: Need[]): boolean =>
    some.every((need) => all.some(({ flags }) => flags.join() === need.flags.join()));
  return groups
    .map((sites) => decisionOn(sites, groups.filter(([other]) => isAmong(other!, sites[0]!)).flat(2)))
    .sort((a, b) => b.sites - a.sites || compareText(a.flags.join(' '), b.flags.join(' ')));
}

export function waitingIn(files: readonly FileResult[]): Waiting[] {
  return files.flatMap((file) =>
    (file.findingsIfTaken ?? file.findings)
      .filter((finding) => isLiftable(finding) || (file.doubt && finding.status === 'rewritten'))
      .map((finding) => ({ path: file.path, finding, needs: needsOf(file, finding) })),
  );
}

function needsOf({ path, doubt }: FileResult, { allow, limits = [], line, quote = '' }: Finding): Need[] {
  const needs: Need[] = [];
  if (doubt)
    needs.push({
      flags: ['--include', doubt.include],
      evidence: [doubt.evidence],
    });
  if (allow)
    needs.push({
      flags: ['--allow', allow.toSorted().join()],
      evidence: [{ path, line, quote }],
      codes: allow,
    });
  for (const flag of ['--raise-lib', '--target'] as const) {
    const lifted = limits.filter((limit) => limit.flag === flag);
    if (lifted.length > 0)
      needs.push({
        flags: wordsOf(flag),
        evidence: lifted.flatMap(({ evidence }) => evidence.slice(0, 1)),
        limits: lifted,
      });
  }
  return needs;
}

/**
 * `sites` has the needs of each site, all for the same flags. Those flags also rewrite every site that needs only some
 * of them, so the cost is that of all the needs that they meet.
 */
export function decisionOn(sites: readonly Need[][], met: readonly Need[] = sites.flat()): Decision {
  const [first = [], ...others] = sites;
  const limits = met.flatMap((need) => need.limits ?? []);
  const givesUp = [...differencesIn(first.flatMap(({ codes = [] }) => codes)), ...risksOf(limits)].join(' ');
  // One site is example enough for --allow. The runtimes that make a flag safe are quoted only if all of it is.
  const quoted = [
    ...first,
    ...others.flat().filter(({ codes }) => !codes),
    ...(givesUp ? [] : limits),
  ].flatMap(({ evidence }) => evidence);
  const evidence = [...groupBy(quoted, ({ path, quote }) => `${path}\0${quote}`).values()].map(
    ([one]) => one!,
  );
  return {
    flags: first.flatMap(({ flags }) => flags),
    sites: sites.length,
    evidence,
    ...(givesUp && { givesUp }),
  };
}

/** What changes when some codes are allowed, a sentence for each. */
export function differencesIn(codes: readonly string[]): string[] {
  return codes.toSorted().map((code) => DIFFERENCES[code as Difference]);
}

function risksOf(limits: readonly Limit[]): string[] {
  const newest = newestOfEach(limits, ({ platform }) => platform).filter(({ givesUp }) => givesUp);
  const coversAll = (limit: Limit): boolean =>
    limit.platform === 'any' && newest.every(({ year }) => year <= limit.year);
  const lost = (newest.some(coversAll) ? newest.filter(coversAll) : newest).map(({ givesUp }) => givesUp!);
  return [
    ...(lost.length > 0 ? [`Gives up ${lost.sort().join(', and ')}.`] : []),
    ...(limits.some(({ isTool }) => isTool) ? [TOOL_RISK] : []),
  ];
}
