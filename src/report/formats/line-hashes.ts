import { Lines } from '../../source/lines.js';

const WINDOW = 100;
const FACTOR = 37n;
const END_OF_FILE = '\uffff';

/**
 * The fingerprint of each line, as GitHub's upload action works it out: the action warns of any other. It stands for
 * the 100 characters from the line's start on, blanks aside, so it survives a move of the code.
 */
export function lineHashesOf(text: string): (line: number) => string {
  const dense = text.replace(/\r\n?/g, '\n').replace(/[ \t]/g, '') + END_OF_FILE;
  const windows = new Lines(dense).starts.map((start) => dense.slice(start, start + WINDOW));
  const seen = new Map<string, number>();
  const occurrences = windows.map((window) => seen.set(window, (seen.get(window) ?? 0) + 1).get(window));
  return (line) => {
    const units = windows[line - 1]!.padEnd(WINDOW, '\0').split('');
    const hash = units.reduce(
      (sum, unit) => BigInt.asUintN(64, sum * FACTOR + BigInt(unit.charCodeAt(0))),
      0n,
    );
    return `${hash.toString(16)}:${occurrences[line - 1]}`;
  };
}
