import path from 'node:path';
import { memoize } from '../../base/collections.js';
import { Configs } from '../../config/configs.js';
import { type Manifest, scriptsOf } from '../../config/packages.js';
import { filesMatching } from '../../config/repository.js';
import type { Source } from '../../source/parse.js';
import type { Restriction } from '../restriction.js';
import { unreadLintConfig } from '../tools/ecma-version.js';

/** A script of any other name may be a build. Builds go by too many names to list: `min`, `uglify`, `release`. */
const CHECKS_OR_RUNS =
  /^(?!.*build)(?:tests?|spec|e2e|lint|fix|(?:type)?check|cover(?:age)?|format|fmt|bench(?:mark)?|start|serve|dev(?:elop)?|debug|watch|ci)\b/i;
const TASK_RUNNER = /^(?:grunt|gulp|jake|make)file\b/i;
/** Commands that build nothing, and tsc, whose settings are read in full. */
const PLAIN_COMMAND =
  /^(?:\w+=\S* )*(?:npx )?(?:tsc|eslint|prettier|rimraf|rm|mkdir|cp|echo|chmod|husky|git|npm (?:publish|version))(?:\s|$)/;
const CALLS_SCRIPT = /^(?:npm|yarn|pnpm) (?:run(?:-script)? )?(\S+)(?: -- .*)?$/;

/** Something that a file passes through, and whose parser may be of any age. */
type UnreadStep = Pick<Restriction, 'name' | 'file' | 'spelling'>;

export function unreadStepOf({ packages, eslint }: Configs, source: Source): UnreadStep | undefined {
  for (const manifest of packages.governing(path.dirname(source.path))) {
    const runner = taskFileOf(manifest);
    if (runner) return { name: 'the tasks', file: runner };
    const scripts = scriptsOf(manifest);
    const builds = [...scripts.keys()].filter((name) => !CHECKS_OR_RUNS.test(name));
    const unreads = builds.filter((name) => !isPlain(name, scripts));
    const unread = unreads.find((name) => name.startsWith('build')) ?? unreads[0];
    if (unread)
      return {
        name: `the "${unread}" script`,
        file: manifest.file,
        spelling: { key: unread, value: scripts.get(unread) },
      };
    // A package that builds itself is only called by its workspace's build.
    if (builds.some((name) => name.includes('build'))) break;
  }
  const file = unreadLintConfig(eslint, source);
  return file === undefined ? undefined : { name: 'the shared lint config', file };
}

const taskFileOf = memoize(
  ({ folder }: Manifest): string | undefined => filesMatching(folder, TASK_RUNNER)[0],
);

function isPlain(
  name: string,
  scripts: ReadonlyMap<string, string>,
  callers: readonly string[] = [],
): boolean {
  const commands = callers.includes(name) ? undefined : scripts.get(name)?.split(/&&|\|\||[;|&]/);
  return !!commands?.every((command) => {
    const called = CALLS_SCRIPT.exec(command.trim())?.[1];
    if (PLAIN_COMMAND.test(command.trim())) return true;
    return !!called && (CHECKS_OR_RUNS.test(called) || isPlain(called, scripts, [...callers, name]));
  });
}
