import type { ChalkInstance } from 'chalk';
import { groupBy } from '../../base/collections.js';
import { errorsOf, findingsOf, type Location, type PlacedFinding, type Report } from '../model.js';
import { oneLine, plural } from '../text.js';
import {
  differenceLines,
  heldReasons,
  limitLines,
  noteLines,
  skipLines,
  unusedLines,
  verificationLines,
} from './advice.js';
import { folderLines } from './folders.js';
import { packageTable, transformTable } from './tables.js';

const PACKAGE_ROWS = 5;

/** The rules that report what a transform has replaced. */
const LINT_RULES = new Map([
  ['has-own', ['no-prototype-builtins', 'prefer-object-has-own']],
  ['has-helpers', ['no-restricted-imports for the helper']],
  ['for-in-keys', ['no-restricted-syntax for ForInStatement']],
  ['destructure-defaults', ['@typescript-eslint/prefer-nullish-coalescing']],
]);

export interface SummaryOptions {
  chalk: ChalkInstance;
  verbose: boolean;
  wrote: boolean;
  wasToVerify: boolean;
  /** Sentences on what the report on stdout could not hold. */
  omissions: string[];
  /** The command line of this run, with flags added. */
  commandWith: (...flags: string[]) => string;
  /** The package's own checks, as one command. */
  verifyCommand: string | undefined;
  /** Whether each site that differs in an allowed way gets a line, and not just a count. */
  listsDifferences: boolean;
}

/** A broken config fails many files for one cause, which is said once. */
export function formatErrors(report: Report, chalk: ChalkInstance): string {
  const failed = groupBy(errorsOf(report), ({ path, error, errorKind }) =>
    errorKind === 'config' ? error! : path,
  );
  return [...failed.values()]
    .map(([first, ...others]) => {
      const { path, at, cause } = first!;
      const place =
        path +
        (at ? `:${at.line}:${at.column}` : '') +
        (others.length ? ` and ${plural(others.length, 'more file')}` : '');
      return `${chalk.red('error')}: ${oneLine(`${place}: ${cause}`)}\n`;
    })
    .join('');
}

export function formatSummary(report: Report, options: SummaryOptions): string {
  const { chalk, verbose } = options;
  const site = (label: string) => (finding: PlacedFinding) =>
    `${label} ${oneLine(placeOf(finding))} ${chalk.dim(finding.reason)} ${oneLine(finding.message)}` +
    (finding.cause ? oneLine(` Cause: ${placeOf(finding.cause)}`) : '');
  const paragraphs = [
    findingsOf(report, 'notice').map(site(chalk.blue('notice'))),
    findingsOf(report, 'rewritten')
      .filter(({ reason }) => reason && options.listsDifferences)
      .map(site(chalk.magenta('unsafe'))),
    verbose ? findingsOf(report, 'held').map(site(chalk.yellow('held'))) : [],
    verbose
      ? report.files.flatMap(({ path, skipped }) =>
          skipped ? [`skipped ${oneLine(path)} (${skipped})`] : [],
        )
      : [],
    packageTable(report, verbose ? Infinity : PACKAGE_ROWS, chalk),
    transformTable(report, chalk),
    heldReasons(report, verbose, chalk),
    [
      ...limitLines(report, verbose),
      ...differenceLines(report, options.listsDifferences),
      ...noteLines(report, verbose),
      ...unusedLines(report, verbose),
      ...skipLines(report),
      ...folderLines(report, verbose),
      ...options.omissions.map(oneLine),
    ],
    options.wasToVerify && !report.verification
      ? ['Nothing to write, so the --verify command was not run.']
      : verificationLines(report, verbose),
    [totals(report, options), ...nextStep(report, options)],
  ];
  return paragraphs
    .filter((lines) => lines.length > 0)
    .map((lines) => `\n${lines.join('\n')}\n`)
    .join('');
}

function totals({ summary }: Report, { chalk, wrote }: SummaryOptions): string {
  const { scanned, changed, rewritten, held, notices, skipped, errors } = summary;
  const counts = [
    `${plural(rewritten, 'site')} ${wrote ? 'rewritten' : 'to rewrite'}`,
    `${held} held`,
    notices && plural(notices, 'notice'),
    skipped && `${plural(skipped, 'file')} skipped`,
    errors && plural(errors, 'error'),
  ];
  return `${chalk.bold(`${changed} of ${plural(scanned, 'file')} ${wrote ? 'changed' : 'would change'}`)}: ${counts.filter(Boolean).join(', ')}.`;
}

function nextStep(report: Report, { wrote, verbose, commandWith, verifyCommand }: SummaryOptions): string[] {
  const { summary, verification } = report;
  if (summary.changed && !wrote) {
    const verify = verifyCommand ? ['--verify', verifyCommand] : [];
    return [`Next, to apply the diff: ${oneLine(commandWith('--write', ...verify))}`];
  }
  if (summary.changed)
    return [...lintAdvice(report), `Next: ${verification ? '' : 'run your tests, and '}review with git diff`];
  return summary.held && !verbose && !verification
    ? [`Next, to list the held sites: ${oneLine(commandWith('--verbose'))}`]
    : [];
}

function lintAdvice(report: Report): string[] {
  const rules = new Set(
    findingsOf(report, 'rewritten').flatMap(({ transform }) => LINT_RULES.get(transform) ?? []),
  );
  return rules.size > 0 ? [`To keep the old forms out, turn on ESLint's ${[...rules].join(', ')}.`] : [];
}

function placeOf({ path, line, column }: Location): string {
  return `${path}:${line}:${column}`;
}
