import { groupBy } from '../../base/collections.js';
import { decisionOn, type Need, type Waiting } from '../../report/decisions.js';
import type { Decision, Finding } from '../../report/model.js';

interface Asked {
  id: string;
  /** The codes that a site needs, or else the flag's name. */
  reasons: string[];
}

/** Whether to pass the flag of a setting, or to take a doubted file. */
export interface FlagQuestion extends Asked {
  decision: Decision;
}

/** Whether to make the held rewrites on one line. */
export interface SiteQuestion extends Asked {
  path: string;
  line: number;
  findings: Finding[];
}

export type Question = FlagQuestion | SiteQuestion;

export interface Answer {
  question: Question;
  key: 'y' | 'n' | 'a' | 's';
}

/** Where the answers so far have led. */
export interface Standing {
  flags: FlagQuestion[];
  sites: SiteQuestion[];
  verdictOn: (question: Question) => boolean | undefined;
  /** The sites that the answers have cleared, of all those that waited. */
  gained: Waiting[];
}

/** The flags in the order in which they are asked about. Without --target, --raise-lib may gain nothing. */
const ORDER = ['--target', '--raise-lib', '--include'];

/** The questions that some answers leave standing. A no to one flag drops those about its sites. */
export function standingAfter(waiting: readonly Waiting[], answers: readonly Answer[]): Standing {
  const verdictOn = (question: Asked): boolean | undefined => verdictIn(answers, question);
  const askedOf = ({ flags }: Need): Asked => ({ id: flags.join(' '), reasons: [flags[0]!] });
  const isStill = (site: Waiting, test: (verdict: boolean | undefined) => boolean): boolean =>
    site.needs.every((need) => need.codes ?? test(verdictOn(askedOf(need))));

  const needs = waiting
    .filter((site) => isStill(site, (verdict) => verdict !== false))
    .flatMap((site) => site.needs);
  const flags = ORDER.flatMap((flag) => [
    ...groupBy(
      needs.filter((need) => need.flags[0] === flag),
      (need) => askedOf(need).id,
    ).values(),
  ]).map((same) => ({ ...askedOf(same[0]!), decision: decisionOn(same.map((need) => [need])) }));

  const cleared = waiting.filter((site) => isStill(site, (verdict) => verdict === true));
  const lineOf = ({ path, finding }: Waiting): string => `${path}:${finding.line}`;
  const lines = [
    ...groupBy(
      cleared.filter(({ finding }) => finding.allow),
      lineOf,
    ),
  ].map(([id, same]): SiteQuestion => {
    const { path, finding } = same[0]!;
    return {
      id,
      reasons: [...new Set(same.flatMap((site) => site.finding.allow!))].sort(),
      path,
      line: finding.line,
      findings: same.map((site) => site.finding),
    };
  });
  // Single reasons come first, as skipping one also skips the sites that have it among others.
  const sites = [...groupBy(lines, ({ reasons }) => reasons.join()).values()]
    .sort((a, b) => a[0]!.reasons.length - b[0]!.reasons.length || b.length - a.length)
    .flat();
  const accepted = new Set(sites.filter(verdictOn).map(({ id }) => id));
  const gained = cleared.filter((site) => !site.finding.allow || accepted.has(lineOf(site)));
  return { flags, sites, verdictOn, gained };
}

/** `s` refuses whatever has its reasons, and `a` accepts what has no reason that was not accepted whole. */
function verdictIn(answers: readonly Answer[], { id, reasons }: Asked): boolean | undefined {
  const accepted: string[] = [];
  for (const { question, key } of answers) {
    if (question.id === id) return key === 'y' || key === 'a';
    if (key === 's' && question.reasons.every((reason) => reasons.includes(reason))) return false;
    if (key === 'a') accepted.push(...question.reasons);
    if (reasons.every((reason) => accepted.includes(reason))) return true;
  }
  return undefined;
}

/** The words of the flags that have had a yes. */
export function acceptedFlags({ flags, verdictOn }: Standing): string[] {
  return flags.filter(verdictOn).flatMap(({ decision }) => decision.flags);
}
