import { HOLDS } from '../../transforms/reasons.js';
import { attempt } from '../base/errors.js';
import { type FileResult, type Finding, untouched } from '../report/model.js';
import { unifiedDiff } from '../report/unified-diff.js';
import { decode } from '../source/disk/encoding.js';
import type { ChangedFile } from './changed-file.js';
import type { CommandResult } from './command.js';

/** Every site of a file repeats the quote. */
const QUOTE_LENGTH = 400;

/** What became of a file, given the failure that it was blamed for, if any. */
export function resultOf(file: ChangedFile, failure: CommandResult | undefined): FileResult {
  const { result } = file.outcome;
  if (file.isMigrated && file.lost === 'edited') return editedResult(file);
  if (file.isMigrated) return result;
  if (failure) return held(result, 'verify-failed', `${HOLDS['verify-failed']} ${quoteOf(failure)}`);
  if (!file.lost) return held(result, 'verify-unfinished', HOLDS['verify-unfinished']);
  if (file.lost !== 'edited') return failed(file, file.lost.error);
  return failed(file, 'not migrated: it was edited or deleted while the --verify command ran; run again');
}

function held(result: FileResult, reason: string, message: string): FileResult {
  const hold = ({ transform, line, column }: Finding): Finding => ({
    transform,
    status: 'held',
    line,
    column,
    reason,
    message,
  });
  return {
    path: result.path,
    changed: false,
    findings: result.findings.map((finding) => (finding.status === 'rewritten' ? hold(finding) : finding)),
  };
}

/** One line in backticks, which is how a message marks code. */
function quoteOf({ ending, output }: CommandResult): string {
  const said = output.replace(/\s+/g, ' ').replaceAll('`', "'").trim();
  if (!said) return `It ended with ${ending}, and printed nothing.`;
  return `It ended with ${ending}: \`${said.length > QUOTE_LENGTH ? '…' : ''}${said.slice(-QUOTE_LENGTH)}\``;
}

/** The diff runs to the file as it now is, so that it still undoes the run. */
function editedResult(file: ChangedFile): FileResult {
  const bytes = file.read();
  if (!bytes) return failed(file, 'it was migrated, and then deleted while the --verify command ran');
  if (bytes.equals(file.original))
    return failed(file, 'not migrated: the --verify command put the old text back');
  const [original, edited] = [decode(file.original), attempt(() => decode(bytes))];
  if (edited?.encoding !== original.encoding)
    return failed(file, 'it was migrated, and then saved in another encoding while the --verify command ran');
  return { ...file.outcome.result, diff: unifiedDiff(file.path, original, edited) };
}

function failed({ path }: ChangedFile, error: string): FileResult {
  return untouched(path, { error, errorKind: 'access' });
}
