import { FileError } from '../base/errors.js';
import type { FoundFile } from '../files/find-files.js';
import { type FileResult, untouched } from '../report/model.js';
import type { Settings } from '../settings/options.js';
import { decodeRoughly } from '../source/disk/encoding.js';
import { readBytes } from '../source/disk/read.js';
import { parseSource } from '../source/parse.js';
import { Project } from './project.js';
import { failure, stepsOf } from './screen.js';

/** The method on a line that is no comment. A syntax error before it may keep it out of the tree. */
const METHOD_IN_CODE = /^(?![ \t]*(?:\/[/*]|\*))(?:(?!\s\/\/).)*?\.\s*hasOwnProperty\b/m;

/**
 * The result for a candidate that threw. One that cannot be decoded or parsed is skipped, unless it may hold a site.
 * `text` is missing if it could not be decoded.
 */
export async function failureOrSkip(
  { file, path }: Pick<FoundFile, 'file' | 'path'>,
  error: unknown,
  settings: Settings,
  text?: string,
): Promise<FileResult> {
  const isUnreadable = error instanceof FileError && (error.kind === 'syntax' || error.kind === 'encoding');
  const isHarmless = isUnreadable && !(await mayHoldSite(file, text, settings).catch(() => true));
  return isHarmless ? untouched(path, { skipped: 'unreadable' }) : failure(path, error, text);
}

/** The text tests say yes too often to fail a run on, so the transforms search what the compiler can recover. */
async function mayHoldSite(file: string, decoded: string | undefined, settings: Settings): Promise<boolean> {
  if (settings.plugins.length > 0) return true;
  const text = decoded ?? decodeRoughly(readBytes(file));
  const wantsMethod = settings.transforms.some((name) => name === 'has-own' || name === 'for-in-keys');
  if (wantsMethod && METHOD_IN_CODE.test(text)) return true;
  const source = parseSource(file, text, { isLenient: true });
  const context = new Project({ ...settings, types: false }).environmentOf(source).contextFor(source);
  for (const step of stepsOf(settings)) {
    const { default: transform } = await step.load();
    if (transform(source, context).length > 0) return true;
  }
  return false;
}
