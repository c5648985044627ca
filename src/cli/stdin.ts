import path from 'node:path';
import { buffer } from 'node:stream/consumers';
import { FileError, UsageError } from '../base/errors.js';
import { relativePath } from '../base/paths.js';
import { failure } from '../engine/screen.js';
import { ignoreMatcher } from '../files/find-files.js';
import { migrateDecoded } from '../library/migrate-source.js';
import { assembleReport, ownersOf } from '../report/assemble.js';
import { type FileResult, type Report, untouched } from '../report/model.js';
import { PackageSettingsError } from '../settings/package-settings.js';
import { decode, encode } from '../source/disk/encoding.js';
import type { Flags } from './flags.js';

/** The output is the input itself when nothing could be done, so that an editor's buffer is never lost. */
export async function migrateStdin(name: string, flags: Flags): Promise<{ report: Report; output: Buffer }> {
  if (flags.paths.some((given) => given !== '-')) throw new UsageError('--stdin-filepath takes no paths');
  if (flags.raiseLib) throw new UsageError('--raise-lib edits a tsconfig, which --stdin-filepath cannot');
  const cwd = process.cwd();
  const file = path.resolve(name);
  const relative = relativePath(cwd, file);
  const owners = ownersOf([relative], cwd);
  const reportOn = (result: FileResult): Report => assembleReport([result], owners);
  const input = await buffer(process.stdin);
  if (ignoreMatcher(flags.ignore ?? [], cwd)(file))
    return { report: reportOn(untouched(relative)), output: input };
  try {
    const decoded = decode(input);
    const result = await migrateDecoded(decoded, { ...flags, path: name });
    return { report: reportOn(result), output: encode({ ...decoded, text: result.output }) };
  } catch (error) {
    if (error instanceof PackageSettingsError)
      return { report: reportOn(untouched(relative, { error: error.message })), output: input };
    if (!(error instanceof FileError)) throw error;
    return { report: reportOn(failure(relative, error)), output: input };
  }
}
