import path from 'node:path';
import picomatch from 'picomatch';
import { cached } from '../../base/collections.js';
import { relativePath } from '../../base/paths.js';
import type { Folders } from '../folders.js';

type Mark = 'generated' | 'vendored';

interface Rule {
  matches: (file: string) => boolean;
  mark: Mark;
  isSet: boolean;
}

const MARKS: Mark[] = ['generated', 'vendored'];
const LINE = /^\s*(?:"([^"]+)"|([^\s#!]\S*))\s+(.*linguist-.*)/;
const ATTRIBUTE = /(?:^|\s)([-!]?)linguist-(generated|vendored)(?:=(\S*))?(?!\S)/g;

/** Reads `linguist-generated` and `linguist-vendored` from `.gitattributes` files. It needs no git. */
export class Linguist {
  readonly #rules = new Map<string, Rule[]>();

  constructor(
    private readonly folders: Folders,
    private readonly top: string,
  ) {}

  markOf(file: string): Mark | undefined {
    const rules = this.#rulesIn(path.dirname(file));
    return MARKS.find((mark) => rules.findLast((rule) => rule.mark === mark && rule.matches(file))?.isSet);
  }

  /** Weakest first. */
  #rulesIn(folder: string): Rule[] {
    return cached(this.#rules, folder, () => {
      const lines = this.folders.textOf(folder, '.gitattributes')?.split('\n') ?? [];
      const inherited = folder === this.top ? [] : this.#rulesIn(path.dirname(folder));
      return [...inherited, ...lines.flatMap((line) => rulesOf(line, folder))];
    });
  }
}

function rulesOf(line: string, folder: string): Rule[] {
  const [, quoted, bare, attributes = ''] = LINE.exec(line) ?? [];
  const pattern = quoted ?? bare;
  // Unlike in `.gitignore`, a pattern that matches a folder says nothing about its files.
  if (!pattern || pattern.endsWith('/')) return [];
  const glob = pattern.includes('/') ? pattern.replace(/^\//, '') : `**/${pattern}`;
  const isMatch = picomatch(glob.replace(/[(){}|]/g, '\\$&'), { dot: true });
  return [...attributes.matchAll(ATTRIBUTE)].map(([, sign, mark, value]) => ({
    matches: (file) => isMatch(relativePath(folder, file)),
    mark: mark as Mark,
    isSet: !sign && value !== 'false',
  }));
}
