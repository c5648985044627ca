import { firstOf } from '../base/collections.js';
import type { Fields } from '../config/literals/values.js';
import { scriptsOf, type Manifest } from '../config/packages.js';

/** A `prettier` command in a package.json script. */
export interface Command {
  manifest: Manifest;
  /** Its flags, under the names that they have in a config: `--no-semi` is `semi: false`. */
  flags: Fields;
}

const COMMAND = /(?<![^\s/;&|])prettier\s[^;&|\n]*/;
const FLAG = /\s--(no-)?([a-z-]+)(?=(?:[= ]["']?([\w./][\w./-]*))?)/g;
/** After any other flag, the next word is a file. */
const TAKES_VALUE =
  /^(?:config|parser)$|(?:Path|Width|Props|Comma|Parens|Wrap|Formatting|Position|Sensitivity)$/;

/** The first such command of the nearest package that has one. */
export function commandAmong(manifests: readonly Manifest[]): Command | undefined {
  return firstOf(manifests, (manifest) => {
    const [line] = COMMAND.exec([...scriptsOf(manifest).values()].join('\n')) ?? [];
    const flags = [...(line ?? '').matchAll(FLAG)].map(([, negation, flag, word = '']): [string, unknown] => {
      const name = flag!.replace(/-(\w)/g, (_, letter: string) => letter.toUpperCase());
      if (negation || !TAKES_VALUE.test(name)) return [name, !negation && word !== 'false'];
      return [name, Number(word) || word];
    });
    return line ? { manifest, flags: Object.fromEntries(flags) } : undefined;
  });
}
