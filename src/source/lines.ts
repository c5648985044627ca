import { countLeading } from '../base/collections.js';

/** 1-based; columns count UTF-16 code units, as editors do. */
export interface Position {
  line: number;
  column: number;
}

export class Lines {
  readonly starts: number[] = [0];

  constructor(text: string) {
    const lineBreak = /\r\n?|\n/g;
    while (lineBreak.test(text)) this.starts.push(lineBreak.lastIndex);
  }

  indexAt(offset: number): number {
    return countLeading(this.starts, (start) => start <= offset) - 1;
  }

  startAt(offset: number): number {
    return this.starts[this.indexAt(offset)]!;
  }

  positionAt(offset: number): Position {
    return { line: this.indexAt(offset) + 1, column: offset - this.startAt(offset) + 1 };
  }
}

/** Splits after each line feed, keeping the line endings. */
export function splitLines(text: string): string[] {
  return text.match(/[^\n]*\n|[^\n]+/g) ?? [];
}

/** Where the run of matching characters that ends at an offset begins. */
export function runStart(text: string, offset: number, character: RegExp = /\s/): number {
  while (offset > 0 && character.test(text[offset - 1]!)) offset--;
  return offset;
}
