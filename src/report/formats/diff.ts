import type { ChalkInstance } from 'chalk';
import { diffWordsWithSpace } from 'diff/lib/diff/word.js';
import { displayText } from '../../source/disk/encoding.js';
import type { FileResult, Report } from '../model.js';
import { listed, visible } from '../text.js';
import { nameLines } from '../unified-diff.js';

const MAX_HIGHLIGHTED_LENGTH = 4000;

function isPatchable({ encoding }: FileResult): boolean {
  return !encoding?.startsWith('utf16');
}

/** A file's diff for reading, whatever its code page. */
export function readableDiff({ diff = '', encoding }: FileResult): string {
  return displayText(diff, encoding);
}

/**
 * The patch, byte for byte, to apply in the folder of the run, which `prefix` leads to from the repository's root.
 * git takes UTF-16 for binary, so such files are left out.
 */
export function formatPatch({ files }: Report, prefix: string): Buffer {
  return Buffer.concat(
    files.filter(isPatchable).flatMap(({ path, diff, encoding }) => {
      if (!diff) return [];
      const hunksStart = diff.indexOf('\n@@') + 1;
      const header = prefix ? subfolderHeader(path, prefix) : diff.slice(0, hunksStart);
      return [
        Buffer.from(header),
        Buffer.from(diff.slice(hunksStart), encoding === 'latin1' ? 'latin1' : 'utf8'),
      ];
    }),
  );
}

/** What to tell the user about the changes that the patch cannot make. */
export function patchOmissions({ files }: Report): string[] {
  const changed = files.filter(({ changed }) => changed);
  const outside = changed.filter(({ path }) => path.startsWith('../')).map(({ path }) => path);
  return [
    ...changed
      .filter((file) => !isPatchable(file))
      .map(
        ({ path }) =>
          `Not in the patch: ${path} is UTF-16, which git cannot patch as text. --write migrates it.`,
      ),
    ...(outside.length > 0
      ? [
          `git and patch refuse a path outside this folder (${listed(outside, 1)}): run from a folder above it.`,
        ]
      : []),
  ];
}

/** git reads the paths under a `diff --git` line from the root, and those without one from the folder that it is in. */
function subfolderHeader(path: string, prefix: string): string {
  // In web/, git would take a/web/x.js and b/web/x.js for paths from the root. It guesses only if both names agree.
  return nameLines(path.startsWith(prefix) ? prefix + path : `a/${path}`, `b/${path}`);
}

/** The diff for a person at a terminal. */
export function formatTerminalDiff({ files }: Report, chalk: ChalkInstance): string {
  return files.map((file) => paint(visible(readableDiff(file)), chalk)).join('');
}

function paint(diff: string, chalk: ChalkInstance): string {
  const bodyStart = diff.indexOf('\n@@') + 1;
  const body = diff
    .slice(bodyStart)
    .replace(
      /^(?:@@.*|((?:-[^\n]*\n)+)((?:\+[^\n]*\n)*)|(?:\+[^\n]*\n)+)/gm,
      (whole, removed?: string, added?: string) => {
        if (removed === undefined)
          return whole.startsWith('@') ? chalk.cyan(whole) : byLine(whole, chalk.green);
        return paintWords(removed, added!, chalk);
      },
    );
  return byLine(diff.slice(0, bodyStart), chalk.bold) + body;
}

function byLine(text: string, style: (text: string) => string): string {
  return text.replace(/[^\n]+/g, (line) => style(line));
}

function paintWords(removed: string, added: string, chalk: ChalkInstance): string {
  if (!added || removed.length + added.length > MAX_HIGHLIGHTED_LENGTH)
    return byLine(removed, chalk.red) + byLine(added, chalk.green);
  const unsigned = (lines: string): string => lines.replace(/(^|\n)[-+]/g, '$1');
  const words = diffWordsWithSpace(unsigned(removed), unsigned(added));
  const side = (sign: '-' | '+', colour: ChalkInstance): string =>
    words
      .filter((word) => (sign === '-' ? !word.added : !word.removed))
      .map(({ value, added, removed }) =>
        added || removed ? value.replace(/\S(?:[^\n]*\S)?/g, (run) => chalk.inverse(run)) : value,
      )
      .join('')
      .replace(/([^\n]*)\n/g, (_, line: string) => `${colour(sign + line)}\n`);
  return side('-', chalk.red) + side('+', chalk.green);
}
