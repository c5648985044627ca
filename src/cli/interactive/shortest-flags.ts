import { migratePaths, type Report } from '../../index.js';
import type { Flags } from '../flags.js';
import type { Previews } from './previews.js';
import type { Standing } from './questions.js';

/** The flags that make the accepted rewrites, with these reasons allowed as a whole. */
export function siteFlags(
  { sites, verdictOn }: Standing,
  previews: Previews,
  whole: readonly string[],
): string[] {
  const single = sites.filter(
    (site) => verdictOn(site) && !site.reasons.every((code) => whole.includes(code)),
  );
  return [
    ...(whole.length > 0 ? ['--allow', whole.toSorted().join()] : []),
    ...single.flatMap((site) => ['--allow-at', previews.nameOf(site)]),
  ];
}

/** The reasons for which one --allow makes exactly the accepted rewrites. It may also reach sites that nobody was asked about, so each is tried. */
export async function wholeReasons(
  standing: Standing,
  previews: Previews,
  report: Report,
  flagsWith: (words: string[]) => Flags,
): Promise<string[]> {
  const { sites, verdictOn } = standing;
  const refused = sites.filter((site) => !verdictOn(site)).map(({ reasons }) => reasons.join());
  const accepted = new Set(sites.filter(verdictOn).flatMap(({ reasons }) => reasons));
  const candidates = [...accepted].filter((code) => !refused.includes(code));
  if (candidates.length === 0) return [];
  const held = report.files.filter(({ findings }) => findings.some(({ status }) => status === 'held'));
  const chosen = report.files.filter(({ liftedLines }) => liftedLines);
  const files = [...new Set([...held, ...chosen, ...sites].map(({ path }) => path))];
  const diffsWith = async (whole: readonly string[]): Promise<string> => {
    const trial = flagsWith(siteFlags(standing, previews, whole));
    return JSON.stringify((await migratePaths(files, trial)).files.map(({ diff }) => diff));
  };
  const wanted = await diffsWith([]);
  if ((await diffsWith(candidates)) === wanted) return candidates;
  const whole: string[] = [];
  for (const code of candidates) if ((await diffsWith([...whole, code])) === wanted) whole.push(code);
  return whole;
}
