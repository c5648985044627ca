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

/** Answers "what may this package use?" */
export class Targets {
  readonly #overridable: ((source: Source) => Reading[])[];
  readonly #buildTargets: (source: Source) => Reading[];
  readonly #workflows: (source: Source) => Reading[];
  readonly #precedents: Precedents;
  readonly #typescript: (source: Source) => Reading[];

  constructor(
    private readonly configs: Configs,
    private readonly choices: TargetChoices,
  ) {
    this.#overridable = OVERRIDABLE.map((reader) => reader(configs));
    this.#buildTargets = buildTargets(configs);
    this.#workflows = workflows(configs);
    this.#precedents = new Precedents(configs);
    this.#typescript = typescript(configs);
  }

  of(source: Source): FileTarget {
    return new FileTarget(this.configs, source, this.choices, {
      overridable: lazy(() => this.#readOverridable(source, !!this.choices.target)),
      compilers: lazy(() => this.#typescript(source)),
    });
  }

  /** A broken config fails the file, unless --target has taken its place. */
  #readOverridable(source: Source, isOverridden: boolean): Reading[] {
    const declared = this.#overridable.flatMap((read) => {
      try {
        return read(source);
      } catch (error) {
        if (!isOverridden || !(error instanceof ConfigError)) throw error;
        return [unread(error.file, error.fault)];
      }
    });
    const found = [
      ...declared,
      ...(declared.some((reading) => isRuntime(reading) && !reading.isPin) ? [] : this.#workflows(source)),
      ...this.#buildTargets(source),
    ];
    if (isOverridden) return found;
    const hasRuntime = found.some(isRuntime) || declaresEdition(this.configs, source);
    return [...found, ...this.#precedents.restrictionsFor(source, hasRuntime)];
  }
}
