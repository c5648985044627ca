import path from 'node:path';
import { globMatcher } from '../base/globs.js';
import { relativePath } from '../base/paths.js';
import type { Fields } from '../config/literals/values.js';
import { type Manifest, scriptsOf } from '../config/packages.js';
import { isFlagOption } from './options.js';

/** A `prettier` command in a package.json script. */
export interface Command {
  manifest: Manifest;
  /** Its flags, under the names that they have in a config: `--no-semi` is `semi: false`. */
  flags: Fields;
  patterns: string[];
}

/** The other flags that the next word belongs to. */
const TAKES_VALUE =
  /^(?:config\w*|ignorePath|plugin\w*|parser|log[lL]evel|cache\w+|\w+Width|endOfLine|quoteProps|trailingComma|arrowParens|\w+Wrap|embedded\w+|experimental\w+|html\w+)$/;

/** What the nearest package that runs Prettier on a file passes to it. */
export function commandFor(file: string, manifests: readonly Manifest[]): Command | undefined {
  const commands = manifests.flatMap(commandsIn).filter((command) => takes(command, file));
  const nearest = commands.filter(({ manifest }) => manifest === commands[0]!.manifest);
  return (
    nearest[0] && { ...nearest[0], flags: Object.assign({}, ...nearest.map(({ flags }) => flags)) as Fields }
  );
}

function commandsIn(manifest: Manifest): Command[] {
  return [...scriptsOf(manifest).values()].flatMap((script) =>
    [...script.matchAll(/(?<![^\s/;&|])prettier\s((?:"[^"]*"|'[^']*'|[^"';&|])*)/g)].map(([, line]) => ({
      manifest,
      ...parseArguments(line!),
    })),
  );
}

function parseArguments(line: string): Omit<Command, 'manifest'> {
  const words = (line.match(/(?:"[^"]*"|'[^']*'|\S)+/g) ?? []).map((word) => word.replace(/["']/g, ''));
  const flags = new Map<string, unknown>();
  const patterns: string[] = [];
  for (let word = words.shift(); word !== undefined; word = words.shift()) {
    const [, negation, flag, attached] = /^--?(no-)?([\w-]*)(?:=(.*))?$/.exec(word) ?? [];
    if (flag === undefined) {
      patterns.push(word);
      continue;
    }
    const name = flag.replace(/-(\w)/g, (_, letter: string) => letter.toUpperCase());
    const takesNext = isFlagOption(name) ? /^(?:true|false)$/.test(words[0] ?? '') : TAKES_VALUE.test(name);
    flags.set(name, negation ? false : valueOf(attached ?? (takesNext ? words.shift() : undefined)));
  }
  return { flags: Object.fromEntries(flags), patterns };
}

function valueOf(word = 'true'): unknown {
  return /^(?:true|false|[1-9]\d*)$/.test(word) ? JSON.parse(word) : word;
}

/** A command with no patterns is given its files by a pipe or by another script. */
function takes({ manifest, patterns }: Command, file: string): boolean {
  const relative = relativePath(manifest.folder, file);
  const matches = (pattern: string): boolean =>
    globMatcher([path.posix.normalize(pattern)], { withContents: true })(relative);
  const excluded = patterns.filter((pattern) => pattern.startsWith('!')).map((pattern) => pattern.slice(1));
  const included = patterns.filter((pattern) => !/^[!$]/.test(pattern));
  return (included.length === 0 || included.some(matches)) && !excluded.some(matches);
}
