import type { ChalkInstance } from 'chalk';
import { TRANSFORM_NAMES } from '../../../transforms/index.js';
import { groupBy } from '../../base/collections.js';
import { risksNothing } from '../decisions.js';
import { errorsOf, findingsOf, type Location, type PlacedFinding, type Report } from '../model.js';
import { oneLine, plural, wrapped } from '../text.js';
import { differenceLines, leftAloneLines, noteLines, unusedLines, verificationLines } from './advice.js';
import { decisionLines } from './decision-lines.js';
import { rewrittenFolders, skippedFolders } from './folders.js';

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
  /** Whether --interactive is worth naming. */
  offersQuestions: boolean;
  width: number;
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
  const { chalk, verbose, wrote } = options;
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
    verbose ? packageLines(report) : [],
    [headline(report, options), ...rewrittenFolders(report, verbose)],
    decisionLines(report.decisions, verbose, chalk),
    [
      ...leftAloneLines(report, verbose),
      ...skippedFolders(report, verbose),
      ...differenceLines(report, options.listsDifferences),
      ...noteLines(report, verbose),
      ...unusedLines(report, verbose),
      ...options.omissions.map(oneLine),
    ],
    options.wasToVerify && !report.verification
      ? ['Nothing to write, so the --verify command was not run.']
      : verificationLines(report, verbose),
    wrote ? lintAdvice(report) : [],
  ].map((lines) => lines.map((line) => wrapped(line, options.width)));
  // A command stays on one line, so that it can be copied.
  return [...paragraphs, nextSteps(report, options)]
    .filter((lines) => lines.length > 0)
    .map((lines) => `\n${lines.join('\n')}\n`)
    .join('');
}

function packageLines({ packages }: Report): string[] {
  return packages
    .filter(({ isWorkspaceMember, summary }) => isWorkspaceMember && summary.rewritten + summary.held > 0)
    .map(({ name, summary }) =>
      oneLine(`package ${name}: ${summary.rewritten} rewritten, ${summary.held} held`),
    );
}

function headline(report: Report, { chalk, wrote }: SummaryOptions): string {
  const { scanned, changed, rewritten, notices, errors } = report.summary;
  const byTransform = groupBy(findingsOf(report, 'rewritten'), ({ transform }) => transform);
  const counts = [...new Set([...TRANSFORM_NAMES, ...byTransform.keys()])].flatMap((name) =>
    byTransform.has(name) ? `${byTransform.get(name)!.length} ${oneLine(name)}` : [],
  );
  const files = plural(scanned, 'file');
  const rewrites = `${wrote ? 'Rewrote' : 'Would rewrite'} ${plural(rewritten, 'site')} in ${changed} of ${files}`;
  return [
    rewritten > 0
      ? `${chalk.bold(rewrites)}: ${counts.join(', ')}.`
      : chalk.bold(`${wrote ? 'Rewrote' : 'Would rewrite'} nothing in ${files}.`),
    notices > 0 && `${plural(notices, 'notice')}.`,
    errors > 0 && `${plural(errors, 'file')} failed.`,
  ]
    .filter(Boolean)
    .join(' ');
}

function nextSteps(report: Report, options: SummaryOptions): string[] {
  const next = nextStep(report, options);
  const hasQuestions = options.offersQuestions && !report.decisions.every(risksNothing);
  const ask = `${next ? 'Or' : 'To'} decide one by one: ${options.commandWith('--interactive')}`;
  return [...(next ? [`Next: ${next}`] : []), ...(hasQuestions ? [ask] : [])].map(oneLine);
}

/** The command holds every decision that risks nothing, and no other. */
function nextStep(report: Report, { wrote, commandWith, verifyCommand }: SummaryOptions): string | undefined {
  const { summary, decisions, verification } = report;
  const free = decisions.filter(risksNothing).flatMap(({ flags }) => flags);
  if (free.length === 0 && summary.changed === 0) return undefined;
  if (!wrote) return commandWith('--write', ...free, ...(verifyCommand ? ['--verify', verifyCommand] : []));
  if (free.length > 0) return commandWith(...free);
  return `${verification ? '' : 'run your tests, and '}review with git diff`;
}

function lintAdvice(report: Report): string[] {
  const rules = new Set(
    findingsOf(report, 'rewritten').flatMap(({ transform }) => LINT_RULES.get(transform) ?? []),
  );
  const advice = `To keep the old forms out, run --check in CI. Or turn on ESLint's ${[...rules].join(', ')}, and excuse the code that has to stay.`;
  return rules.size > 0 ? [advice] : [];
}

function placeOf({ path, line, column }: Location): string {
  return `${path}:${line}:${column}`;
}
