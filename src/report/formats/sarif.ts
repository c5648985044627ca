import { posix } from 'node:path';
import { DIFFERENCES, HOLDS, NOTICES } from '../../../transforms/reasons.js';
import { groupBy } from '../../base/collections.js';
import { VERSION } from '../../base/version.js';
import type { Shard } from '../../files/shard.js';
import type { Position } from '../../source/lines.js';
import { errorsOf, findingsOf, type PlacedFinding, type Report, type Span } from '../model.js';
import { plural } from '../text.js';

const SENTENCES: Record<PlacedFinding['status'], Record<string, string | undefined>> = {
  rewritten: DIFFERENCES,
  held: HOLDS,
  notice: NOTICES,
};

/** What the reader of an alert can do about it. */
const HELP: Record<PlacedFinding['status'], string> = {
  rewritten: 'To make the rewrite, run hasown-codemod with the same options and --write.',
  held: 'The site is left as it is. The message names any flag that rewrites it, and docs/reasons.md in the package has an example.',
  notice: 'Nothing rewrites this code, so check it by hand.',
};

/** GitHub rejects a run with more results than `taken`. */
const MOST_RESULTS = { shown: 5_000, taken: 25_000 };

/** What to tell the user if GitHub would not show every finding. */
export function sarifOverflow({ summary: { rewritten, held, notices } }: Report): string | undefined {
  const count = rewritten + held + notices;
  if (count <= MOST_RESULTS.shown) return undefined;
  const more = count - MOST_RESULTS.taken;
  const cut =
    more > 0 ? ` The log leaves out ${plural(more, 'result')}, as GitHub takes at most 25,000.` : '';
  return `GitHub shows only 5,000 of the ${count} SARIF results.${cut} Split the run with --shard, or use --format json.`;
}

/** Where not all fit, held sites go first, as they ask the least of the reader. */
function findingsThatFit(report: Report): PlacedFinding[] {
  const all = findingsOf(report);
  if (all.length <= MOST_RESULTS.taken) return all;
  const byWorth = ['rewritten', 'notice', 'held'] as const;
  return byWorth.flatMap((status) => findingsOf(report, status)).slice(0, MOST_RESULTS.taken);
}

/** `prefix` leads from the repository's root to the folder of the run. */
export function formatSarif(report: Report, prefix = '', shard?: Shard): string {
  const findings = findingsThatFit(report);
  const rules = [...groupBy(findings, ruleIdOf).values()].map(([first]) => ruleOf(first!));
  const ruleIds = rules.map(({ id }) => id);
  const run = {
    tool: { driver: { name: 'hasown-codemod', version: VERSION, rules } },
    // An upload replaces the last one of its category, which is this id up to its last slash.
    automationDetails: shard && { id: `hasown-codemod/${prefix}shard-${shard.index}-of-${shard.count}/` },
    columnKind: 'utf16CodeUnits',
    // A run that is marked as failed loses all its results, so a file that failed is only a warning.
    invocations: [{ executionSuccessful: true, toolExecutionNotifications: warningsOf(report, prefix) }],
    results: findings.map((finding) => ({
      ruleId: ruleIdOf(finding),
      ruleIndex: ruleIds.indexOf(ruleIdOf(finding)),
      level: levelOf(finding),
      // GitHub shows a related location only where the message links to its id.
      message: messageOf(finding.message, finding.cause && ' See [the cause](1).'),
      locations: [locationOf(finding.path, finding, prefix)],
      relatedLocations: finding.cause && [
        {
          id: 1,
          ...locationOf(finding.cause.path, finding.cause, prefix),
          message: messageOf('The cause of the hold.'),
        },
      ],
      partialFingerprints: {
        primaryLocationLineHash: finding.lineHash,
        primaryLocationStartColumnFingerprint: String(finding.column),
      },
      fixes: fixesOf(finding, prefix),
    })),
  };
  return `${JSON.stringify({ $schema: 'https://json.schemastore.org/sarif-2.1.0.json', version: '2.1.0', runs: [run] }, null, 2)}\n`;
}

function ruleOf(finding: PlacedFinding): Record<string, unknown> {
  const { status, reason = '', transform } = finding;
  const description = messageOf(SENTENCES[status][reason] ?? `Code that ${transform} can migrate.`);
  return {
    id: ruleIdOf(finding),
    shortDescription: description,
    fullDescription: description,
    help: messageOf(HELP[status]),
    defaultConfiguration: { level: levelOf(finding) },
  };
}

function ruleIdOf({ transform, status, reason }: PlacedFinding): string {
  return [transform, status === 'rewritten' && reason && 'unsafe', reason].filter(Boolean).join('/');
}

function levelOf({ status }: PlacedFinding): string {
  return status === 'rewritten' ? 'warning' : 'note';
}

/** SARIF reads square brackets as the start of a link, and braces as a placeholder. */
function messageOf(text: string, link = ''): object {
  return { text: text.replace(/\[([^\]]*)\]\(/g, '\\[$1\\](').replace(/[{}]/g, '$&$&') + link };
}

function artifactOf(path: string, prefix: string): object {
  return { uri: posix.join(prefix, path).split('/').map(encodeURIComponent).join('/') };
}

/** A place with no end, as that of a syntax error, is one character. */
function regionOf({ line, column }: Position, end: Position = { line, column: column + 1 }): object {
  return { startLine: line, startColumn: column, endLine: end.line, endColumn: end.column };
}

function locationOf(path: string, at: Span | undefined, prefix: string): object {
  return {
    physicalLocation: { artifactLocation: artifactOf(path, prefix), region: at && regionOf(at, at.end) },
  };
}

function fixesOf({ path, fix, message }: PlacedFinding, prefix: string): object[] | undefined {
  if (!fix) return undefined;
  const replacements = fix.map(({ start, end, text }) => ({
    deletedRegion: regionOf(start, end),
    insertedContent: { text },
  }));
  const artifactChanges = [{ artifactLocation: artifactOf(path, prefix), replacements }];
  return [{ description: messageOf(message), artifactChanges }];
}

function warningsOf(report: Report, prefix: string): object[] {
  const overflow = sarifOverflow(report);
  const failures = errorsOf(report).map(({ path, at, cause }) => ({
    level: 'warning',
    message: messageOf(cause),
    locations: [locationOf(path, at, prefix)],
  }));
  return overflow ? [{ level: 'warning', message: messageOf(overflow) }, ...failures] : failures;
}
