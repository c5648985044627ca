import { relativePath } from '../base/paths.js';
import { repositoryOf } from '../config/repository.js';
import type { Report } from '../index.js';
import { formatPatch, formatTerminalDiff, patchOmissions } from '../report/formats/diff.js';
import { formatGitHub } from '../report/formats/github.js';
import { formatJson } from '../report/formats/json.js';
import { formatMarkdown } from '../report/formats/markdown.js';
import { formatSarif, sarifOverflow } from '../report/formats/sarif.js';
import { formatErrors, formatSummary } from '../report/summary/summary.js';
import type { Flags, Format } from './flags.js';
import { commandLine } from './launcher.js';
import { chalkFor, widthOf } from './terminal.js';
import { verifyCommandFor } from './verify-command.js';

const FORMATTERS: Record<Format, (report: Report, prefix: string, flags: Flags) => string | Buffer> = {
  diff: (report, prefix) =>
    isReadByPerson() ? formatTerminalDiff(report, chalkFor(process.stdout)) : formatPatch(report, prefix),
  json: formatJson,
  markdown: (report, _, flags) => formatMarkdown(report, !!flags.write),
  github: formatGitHub,
  sarif: (report, prefix, flags) => formatSarif(report, prefix, flags.shard),
};

function isReadByPerson(): boolean {
  return process.stdout.isTTY || chalkFor(process.stdout).level > 0;
}

/** What goes to stdout. */
export function reportText(report: Report, flags: Flags): string | Buffer {
  // git and GitHub place a file by its path from the repository's root.
  const folder = relativePath(repositoryOf(process.cwd()) ?? process.cwd(), process.cwd());
  return FORMATTERS[flags.format ?? 'diff'](report, folder && `${folder}/`, flags);
}

/** What goes to stderr. */
export function summaryText(report: Report, flags: Flags, args: readonly string[]): string {
  const chalk = chalkFor(process.stderr);
  const errors = formatErrors(report, chalk);
  if (flags.quiet || (flags.stdinFilepath !== undefined && !flags.verbose)) return errors;
  const summary = formatSummary(report, {
    chalk,
    verbose: !!flags.verbose,
    wrote: !!flags.write || flags.stdinFilepath !== undefined,
    wasToVerify: flags.verify !== undefined,
    omissions: omissionsOf(report, flags.format ?? 'diff'),
    listsDifferences: !!(flags.verbose ?? flags.unsafe),
    verifyCommand: verifyCommandFor(process.cwd(), report),
    commandWith: (...added) => commandLine(added, args),
    offersQuestions: !flags.interactive && flags.stdinFilepath === undefined,
    width: widthOf(process.stderr),
  });
  return summary + (errors && `\n${errors}`);
}

/** What the report on stdout could not hold. */
function omissionsOf(report: Report, format: Format): string[] {
  if (format === 'sarif') return [sarifOverflow(report) ?? []].flat();
  return format === 'diff' && !isReadByPerson() ? patchOmissions(report) : [];
}
