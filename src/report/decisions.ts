import { type Difference, DIFFERENCES } from '../../transforms/reasons.js';
import { compareText, groupBy } from '../base/collections.js';
import type { Evidence } from '../config/evidence.js';
import { type Limit, newestOfEach, wordsOf } from '../targets/features.js';
import type { Decision, FileResult, Finding } from './model.js';

/** A site, and the options that it waits for, each as its words. */
interface Waiting {
  file: FileResult;
  finding: Finding;
  needs: string[][];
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
  const waiting = files.flatMap((file) =>
    (file.findingsIfTaken ?? file.findings)
      .filter((finding) => isLiftable(finding) || (file.doubt && finding.status === 'rewritten'))
      .map((finding): Waiting => ({ file, finding, needs: needsOf(file, finding) })),
  );
  const groups = [...groupBy(waiting, ({ needs }) => JSON.stringify(needs)).values()];
  return groups
    .map((sites): Decision => {
      const flags = sites[0]!.needs.flat();
      // The flags also rewrite each site that needs only some of them, at that site's cost.
      const gained = groups.filter(([other]) => isMetBy(other!, sites[0]!)).flat();
      const givesUp = risksOf(sites[0]!.finding.allow, gained).join(' ');
      return { flags, sites: sites.length, evidence: evidenceOf(sites), ...(givesUp && { givesUp }) };
    })
    .sort((a, b) => b.sites - a.sites || compareText(a.flags.join(' '), b.flags.join(' ')));
}

function needsOf({ doubt }: FileResult, { allow, limits = [] }: Finding): string[][] {
  return [
    ...(doubt ? [['--include', doubt.include]] : []),
    ...(allow ? [['--allow', allow.toSorted().join()]] : []),
    ...[...new Set(limits.map(({ flag }) => flag!))].sort().map(wordsOf),
  ];
}

function isMetBy(site: Waiting, other: Waiting): boolean {
  return site.needs.every((need) => other.needs.some((given) => given.join() === need.join()));
}

function risksOf(codes: readonly string[] = [], sites: readonly Waiting[]): string[] {
  const limits = sites.flatMap(({ finding }) => finding.limits ?? []);
  const newest = newestOfEach(limits, ({ platform }) => platform).filter(({ givesUp }) => givesUp);
  const coversAll = (limit: Limit): boolean =>
    limit.platform === 'any' && newest.every(({ year }) => year <= limit.year);
  const lost = (newest.some(coversAll) ? newest.filter(coversAll) : newest).map(({ givesUp }) => givesUp!);
  return [
    ...codes.map((code) => DIFFERENCES[code as Difference]),
    ...(lost.length > 0 ? [`Gives up ${lost.sort().join(', and ')}.`] : []),
    ...(limits.some(({ isTool }) => isTool) ? [TOOL_RISK] : []),
  ];
}

/** A header, each setting once, and for --allow one site as an example. */
function evidenceOf(sites: readonly Waiting[]): Evidence[] {
  const { file, finding } = sites[0]!;
  const all = [
    ...sites.flatMap(({ file: { doubt } }) => (doubt ? { ...doubt.evidence, commits: doubt.commits } : [])),
    ...(finding.allow ? [{ path: file.path, line: finding.line, quote: finding.quote! }] : []),
    ...sites.flatMap(({ finding: { limits = [] } }) => limits.flatMap(({ evidence }) => evidence)),
  ];
  return [...groupBy(all, ({ path, quote }) => `${path}\0${quote}`).values()].map(([first]) => first!);
}
