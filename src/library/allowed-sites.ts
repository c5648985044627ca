import { createHash } from 'node:crypto';
import path from 'node:path';
import { groupBy } from '../base/collections.js';
import { UsageError } from '../base/errors.js';
import type { FileResult } from '../report/model.js';
import { listed } from '../report/text.js';
import type { Note } from '../targets/features.js';

const PLACE = /^(.+):([1-9]\d*)(?:@([\da-f]+))?$/is;
const HASH_LENGTH = 7;

interface Place {
  /** As it was given. */
  name: string;
  file: string;
  line: number;
}

/** A value for --allow-at that names this line only while the file has this text. */
export function placeName(file: string, line: number, text: string): string {
  return `${file.replace(/^-/, './-')}:${line}@${hashOf(text)}`;
}

/** Line ends do not count, as another checkout may have others. */
function hashOf(text: string): string {
  return createHash('sha256').update(text.replaceAll('\r\n', '\n')).digest('hex').slice(0, HASH_LENGTH);
}

/** The lines that --allow-at names. */
export class AllowedSites {
  readonly #places: Map<string, Place[]>;
  /** Those whose file has changed since they were named. */
  readonly #passedOver: string[] = [];

  /** `textOf` gives undefined for a file that cannot be read. */
  constructor(
    names: readonly string[],
    private readonly cwd: string,
    textOf: (file: string) => string | undefined,
  ) {
    const places = names.flatMap((name) => {
      const [, given, line, hash] = PLACE.exec(name) ?? [];
      if (!given) throw new UsageError(`--allow-at takes FILE:LINE, such as src/a.js:12, and not '${name}'`);
      const file = path.resolve(cwd, given);
      if (hash === undefined || hash.toLowerCase() === hashOf(textOf(file) ?? ''))
        return { name, file, line: Number(line) };
      this.#passedOver.push(name);
      return [];
    });
    this.#places = groupBy(places, ({ file }) => file);
  }

  linesIn(file: string): number[] | undefined {
    return this.#places.get(file)?.map(({ line }) => line);
  }

  /** Throws for a line that had no hold to lift. `mayBeAbsent` excuses a file that has no result. */
  refuseUnused(results: readonly FileResult[], mayBeAbsent: (file: string) => boolean = () => false): void {
    if (this.#places.size === 0) return;
    const byFile = new Map(results.map((result) => [path.resolve(this.cwd, result.path), result]));
    for (const { name, file, line } of [...this.#places.values()].flat()) {
      const result = byFile.get(file);
      if (result ? result.error || result.liftedLines?.includes(line) : mayBeAbsent(file)) continue;
      const cause =
        result && !result.skipped
          ? 'no site that --allow could lift starts on that line'
          : 'this run does not take that file';
      throw new UsageError(`--allow-at ${name}: ${cause}`);
    }
  }

  get notes(): Note[] {
    if (this.#passedOver.length === 0) return [];
    const text = `Passed over --allow-at ${listed(this.#passedOver)}, as the file has changed since.`;
    return [{ kind: 'changed-file', text }];
  }
}
