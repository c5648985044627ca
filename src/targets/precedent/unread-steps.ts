import path from 'node:path';
import { Configs } from '../../config/configs.js';
import { scriptsOf } from '../../config/packages.js';
import { filesMatching } from '../../config/repository.js';
import type { Source } from '../../source/parse.js';
import { unreadLintConfig } from '../tools/ecma-version.js';

const BUILD_SCRIPT = /build|bundle|compile|minify|^(?:dist|min|prepublish(?:Only)?|prepack|prepare)\b/i;
/** A script of any name builds if it writes a file, as `uglifyjs a.js -o a.min.js` does. */
const WRITES_SCRIPT = /\s(?:> ?|(?:-o|--out[\w-]*)[ =]+)\S+\.[cm]?js\b/;
const TASK_RUNNER = /^(?:grunt|gulp|jake|make)file\b/i;
/** Commands that build nothing, and tsc, whose settings are read in full. */
const PLAIN_COMMAND =
  /^(?:npx )?(?:tsc|rimraf|rm|mkdir|cp|echo|chmod|husky|npm (?:run )?(?:test|lint))(?:\s|$)/;
const CALLS_SCRIPT = /^(?:npm|yarn|pnpm) (?:run(?:-script)? )?(\S+)$/;

/** Something that a file passes through, and whose parser may be of any age. */
export interface UnreadStep {
  name: string;
  file: string;
}

export function unreadStepOf({ packages, eslint }: Configs, source: Source): UnreadStep | undefined {
  for (const manifest of packages.withMonorepoRoot(path.dirname(source.path))) {
    const [runner] = filesMatching(manifest.folder, TASK_RUNNER);
    if (runner) return { name: 'the tasks', file: runner };
    const scripts = scriptsOf(manifest);
    const builds = [...scripts.keys()].filter(
      (name) => BUILD_SCRIPT.test(name) || WRITES_SCRIPT.test(scripts.get(name)!),
    );
    const unread = builds.find((name) => !isPlain(name, scripts));
    if (unread) return { name: `the "${unread}" script`, file: manifest.file };
    // A package that builds itself is only called by its workspace's build.
    if (builds.some((name) => name.includes('build'))) break;
  }
  const file = unreadLintConfig(eslint, source);
  return file === undefined ? undefined : { name: 'the shared lint config', file };
}

function isPlain(
  name: string,
  scripts: ReadonlyMap<string, string>,
  callers: readonly string[] = [],
): boolean {
  const commands = callers.includes(name) ? undefined : scripts.get(name)?.split(/&&|\|\||[;|&]/);
  return !!commands?.every((command) => {
    const called = CALLS_SCRIPT.exec(command.trim())?.[1];
    return PLAIN_COMMAND.test(command.trim()) || (!!called && isPlain(called, scripts, [...callers, name]));
  });
}
