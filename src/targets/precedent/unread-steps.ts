import path from 'node:path';
import { Configs } from '../../config/configs.js';
import { scriptsOf } from '../../config/packages.js';
import { filesMatching } from '../../config/repository.js';
import type { Source } from '../../source/parse.js';
import { unreadLintConfig } from '../tools/ecma-version.js';

const BUILD_SCRIPT = /^(?:pre|post)?(?:build|bundle|compile|dist|minify)\b/i;
const TASK_RUNNER = /^(?:grunt|gulp|jake)file\b/i;
/** Commands that parse no source, and tsc, whose settings are read in full. */
const PLAIN_COMMAND = /^(?:npx )?(?:tsc|rimraf|rm|mkdir|cp|echo|chmod)(?:\s|$)/;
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
    const builds = [...scripts.keys()].filter((name) => BUILD_SCRIPT.test(name));
    const unread = builds.find((name) => !isPlain(name, scripts));
    if (unread) return { name: `the "${unread}" script`, file: manifest.file };
    // A package that builds itself is only called by its workspace's build.
    if (builds.length > 0) break;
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
    return called && scripts.has(called)
      ? isPlain(called, scripts, [...callers, name])
      : PLAIN_COMMAND.test(command.trim());
  });
}
