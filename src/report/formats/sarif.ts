import { DIFFERENCES, HOLDS, NOTICES } from '../../../transforms/reasons.js';
import { groupBy } from '../../base/collections.js';
import { VERSION } from '../../base/version.js';
import type { Position } from '../../source/lines.js';
import { errorsOf, findingsOf, type PlacedFinding, type Report } from '../model.js';
import { plural } from '../text.js';

const SENTENCES: Record<PlacedFinding['status'], Record<string, string | undefined>> = {
  rewritten: DIFFERENCES,
  held: HOLDS,
  notice: NOTICES,
};

/** GitHub rejects a run with more results than this. */
const MOST_RESULTS = 25_000;

/** What to tell the user if the log cannot hold every finding. */
export function sarifOverflow({ summary: { rewritten, held, notices } }: Report): string | undefined {
  const more = rewritten + held + notices - MOST_RESULTS;
  if (more <= 0) return undefined;
  return `The SARIF log leaves out ${plural(more, 'result')}, as GitHub takes at most 25,000. Split the run with --shard, or use --format json.`;
}

/** Where not all fit, held sites go first, as they ask the least of the reader. */
function findingsThatFit(report: Report): PlacedFinding[] {
  if (!sarifOverflow(report)) return findingsOf(report);
  const byWorth = ['rewritten', 'notice', 'held'] as const;
  return byWorth.flatMap((status) => findingsOf(report, status)).slice(0, MOST_RESULTS);
}

export function formatSarif(report: Report): string {
  const findings = findingsThatFit(report);
  const overflow = sarifOverflow(report);
  const rules = [...groupBy(findings, ruleIdOf)].map(([id, [first]]) => ({
    id,
    shortDescription: messageOf(
      SENTENCES[first!.status][first!.reason ?? ''] ?? `Code that ${first!.transform} can migrate.`,
    ),
    defaultConfiguration: { level: levelOf(first!) },
  }));
  const ruleIds = rules.map(({ id }) => id);
  const run = {
    tool: { driver: { name: 'hasown-codemod', version: VERSION, rules } },
    columnKind: 'utf16CodeUnits',
    invocations: [
      {
        executionSuccessful: report.summary.errors === 0,
        toolExecutionNotifications: [
          ...(overflow ? [{ level: 'warning', message: messageOf(overflow) }] : []),
          ...notificationsOf(report),
        ],
      },
    ],
    results: findings.map((finding) => ({
      ruleId: ruleIdOf(finding),
      ruleIndex: ruleIds.indexOf(ruleIdOf(finding)),
      level: levelOf(finding),
      message: messageOf(finding.message),
      locations: [locationOf(finding.path, finding)],
      relatedLocations: finding.cause && [
        { ...locationOf(finding.cause.path, finding.cause), message: messageOf('The cause of the hold.') },
      ],
      fixes: fixesOf(finding),
    })),
  };
  return `${JSON.stringify({ $schema: 'https://json.schemastore.org/sarif-2.1.0.json', version: '2.1.0', runs: [run] }, null, 2)}\n`;
}

function ruleIdOf({ transform, status, reason }: PlacedFinding): string {
  return [transform, status === 'rewritten' && reason && 'unsafe', reason].filter(Boolean).join('/');
}

function levelOf({ status }: PlacedFinding): string {
  return status === 'rewritten' ? 'warning' : 'note';
}

/** SARIF reads square brackets as the start of a link, and braces as a placeholder. */
function messageOf(text: string): object {
  return { text: text.replace(/\[([^\]]*)\]\(/g, '\\[$1\\](').replace(/[{}]/g, '$&$&') };
}

function artifactOf(path: string): object {
  return { uri: path.split('/').map(encodeURIComponent).join('/') };
}

function locationOf(path: string, at: Position | undefined): object {
  return {
    physicalLocation: {
      artifactLocation: artifactOf(path),
      region: at && { startLine: at.line, startColumn: at.column },
    },
  };
}

function fixesOf({ path, fix, message }: PlacedFinding): object[] | undefined {
  const replacements = fix?.map(({ start, end, text }) => ({
    deletedRegion: {
      startLine: start.line,
      startColumn: start.column,
      endLine: end.line,
      endColumn: end.column,
    },
    insertedContent: { text },
  }));
  return (
    replacements && [
      {
        description: messageOf(message),
        artifactChanges: [{ artifactLocation: artifactOf(path), replacements }],
      },
    ]
  );
}

function notificationsOf(report: Report): object[] {
  return errorsOf(report).map(({ path, at, cause }) => ({
    level: 'error',
    message: messageOf(cause),
    locations: [locationOf(path, at)],
  }));
}
