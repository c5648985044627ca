import { lazy } from '../base/collections.js';
import type { Configs } from '../config/configs.js';
import { ConfigError } from '../config/config-file.js';
import type { Source } from '../source/parse.js';
import { FileTarget, type TargetChoices } from './file-target.js';
import { Precedents } from './precedent/precedent.js';
import { babel } from './runtimes/babel.js';
import { browsers } from './runtimes/browsers.js';
import { buildTargets } from './runtimes/build-targets.js';
import { hosts } from './runtimes/hosts.js';
import { engines, pinnedNode } from './runtimes/node.js';
import { workflows } from './runtimes/workflows.js';
import { isRuntime, type Reader, type Reading, unread } from './restriction.js';
import { bannedSyntax } from './tools/banned-syntax.js';
import { ecmaVersion } from './tools/ecma-version.js';
import { flow } from './tools/flow.js';
import { jsHint } from './tools/jshint.js';
import { oldParsers } from './tools/old-parsers.js';
import { declaresEdition, typescript } from './tools/typescript.js';

/** The kinds of setting that --target overrides, which are all but TypeScript's. */
const OVERRIDABLE: Reader[] = [
  engines,
  pinnedNode,
  browsers,
  hosts,
  babel,
  ecmaVersion,
  bannedSyntax,
  jsHint,
  flow,
  oldParsers,
];

/** Answers "what may this file use?" for the files of one run. */
export function targetsUnder(configs: Configs, choices: TargetChoices): (source: Source) => FileTarget {
  const overridable = OVERRIDABLE.map((reader) => reader(configs));
  const [tested, built, compilers] = [workflows(configs), buildTargets(configs), typescript(configs)];
  const precedents = new Precedents(configs);

  const readOverridable = (source: Source): Reading[] => {
    const declared = overridable.flatMap((read) => {
      try {
        return read(source);
      } catch (error) {
        // A broken config fails the file, unless --target has taken its place.
        if (!choices.target || !(error instanceof ConfigError)) throw error;
        return [unread(error.file, error.fault)];
      }
    });
    const isPromised = declared.some((reading) => isRuntime(reading) && !reading.isPin);
    const found = [...declared, ...(isPromised ? [] : tested(source)), ...built(source)];
    if (choices.target) return found;
    const hasRuntime = found.some(isRuntime) || declaresEdition(configs, source);
    return [...found, ...precedents.restrictionsFor(source, hasRuntime)];
  };
  return (source) =>
    new FileTarget(configs, source, choices, {
      overridable: lazy(() => readOverridable(source)),
      compilers: lazy(() => compilers(source)),
    });
}
