import { AUDIT, type Step, TRANSFORMS } from '../../transforms/index.js';
import { causeOf, FileError, isStackOverflow } from '../base/errors.js';
import { skipByContent, skipByName } from '../files/skip.js';
import { type FileResult, untouched } from '../report/model.js';
import type { Settings } from '../settings/options.js';
import { Lines } from '../source/lines.js';

export function stepsOf({ transforms, audit }: Settings): Step[] {
  return [...transforms.map((name) => TRANSFORMS[name]), ...(audit ? [AUDIT] : [])];
}

/** Whether a text is worth parsing. This runs on every file, and loads no parser. */
export function isCandidate(text: string, settings: Settings): boolean {
  return settings.plugins.length > 0 || mayHaveSite(text, stepsOf(settings), settings);
}

export function mayHaveSite(text: string, steps: readonly Step[], settings: Settings): boolean {
  return !settings.textTest || steps.some((step) => step.mayApply(text, settings)) || hasEscapedLetter(text);
}

/** A letter written as an escape can hide any name. */
function hasEscapedLetter(text: string): boolean {
  return /\\(?:u\{0*|u00|x)(?:[46][1-9a-f]|[57][0-9a])/i.test(text);
}

/** The result for a text that was handed in and needs no parsing, or undefined for a candidate. */
export function screen(path: string, text: string, settings: Settings): FileResult | undefined {
  const skipped = skipByName(path) ?? skipByContent(path, text);
  return skipped || !isCandidate(text, settings) ? untouched(path, skipped && { skipped }) : undefined;
}

/** Whatever went wrong with one file, as its result. */
export function failure(path: string, error: unknown, text = ''): FileResult {
  if (isStackOverflow(error))
    return untouched(path, {
      error: 'the code is nested deeper than the parser can take; pass --ignore to skip it',
    });
  if (!(error instanceof FileError))
    return untouched(path, { error: `internal error, so the file is left as it is: ${causeOf(error)}` });
  const at = error.offset === undefined ? undefined : new Lines(text).positionAt(error.offset);
  return untouched(path, {
    error: (at ? `${at.line}:${at.column}: ` : '') + error.message,
    errorKind: error.kind,
  });
}
