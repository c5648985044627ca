import { attempt } from '../base/errors.js';
import type { FoundFile } from '../files/find-files.js';
import { Marks } from '../files/ownership/marks.js';
import { SKIPS } from '../files/skip-kinds.js';
import { skipByName } from '../files/skip.js';
import { type FileResult, untouched } from '../report/model.js';
import type { Settings } from '../settings/options.js';
import { decode, decodeRoughly } from '../source/disk/encoding.js';
import { peekBytes } from '../source/disk/read.js';
import { kindOf } from '../source/file-kind.js';
import { hasFlowPragma } from '../source/masks/flow-tree.js';
import { failure, mayHaveSite, screen, stepsOf } from './screen.js';
import type { Candidate } from './threads/schedule.js';

/** A file's result if it needs no parsing, or else what its schedule needs to know. */
export function scan(
  found: FoundFile,
  settings: Settings,
  marks: Marks,
): FileResult | Pick<Candidate, 'size' | 'isTyped'> {
  const { file, path, error } = found;
  const skipped = found.skipped === 'symlink' ? found.skipped : (skipByName(path) ?? found.skipped);
  if (error) return untouched(path, { error });
  const roughText = (): string => attempt(() => peekBytes(file).toString('latin1')) ?? '';
  if (skipped) return withHint(untouched(path, { skipped }), roughText, settings);
  try {
    const bytes = peekBytes(file);
    const { text, isRough } = textOf(bytes);
    const screened = screen(path, text, settings, { ...found, marks });
    if (screened?.skipped) return withHint(screened, () => text, settings);
    if (screened) return isRough ? { ...screened, skipped: 'unreadable' } : screened;
    return { size: bytes.length, isTyped: kindOf(file) === 'typescript' || hasFlowPragma(text) };
  } catch (cause) {
    return failure(path, cause);
  }
}

/** A file that cannot be decoded is screened too. If it is a candidate, the engine names the fault. */
function textOf(bytes: Buffer): { text: string; isRough?: boolean } {
  try {
    return decode(bytes);
  } catch {
    return { text: decodeRoughly(bytes), isRough: true };
  }
}

/** A file that was skipped on a guess may be the project's own, so the summary says where such files have sites. */
function withHint(result: FileResult, text: () => string, settings: Settings): FileResult {
  return SKIPS[result.skipped!].isLiftable && mayHaveSite(text(), stepsOf(settings), settings)
    ? { ...result, mayHoldSites: true }
    : result;
}
