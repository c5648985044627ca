import { stripVTControlCharacters } from 'node:util';

const KEPT_BYTES = 256 * 1024;
const KEPT_LINES = 20;
const LINE_LENGTH = 300;

/** The end of what a command prints, in constant memory. */
export class OutputTail {
  #bytes = Buffer.alloc(0);

  add(chunk: Buffer): void {
    this.#bytes = Buffer.concat([this.#bytes, chunk]).subarray(-KEPT_BYTES);
  }

  /** All that is kept, to search for the names of files. */
  raw(): string {
    return stripVTControlCharacters(this.#bytes.toString()).replaceAll('\\', '/');
  }

  /** The last lines that are not blank, without colours. They may still hold any other character. */
  text(): string {
    return this.#bytes
      .toString()
      .split(/[\r\n]+/)
      .filter((line) => line.trim())
      .slice(-KEPT_LINES)
      .map((line) => shortened(stripVTControlCharacters(line).trimEnd()))
      .join('\n');
  }
}

function shortened(line: string): string {
  const half = LINE_LENGTH / 2;
  return line.length > LINE_LENGTH ? `${line.slice(0, half)}…${line.slice(-half)}` : line;
}
