import path from 'node:path';
import { cached, lazy } from '../base/collections.js';
import { relativePath } from '../base/paths.js';
import { ConfigError } from '../config/config-file.js';
import type { Configs } from '../config/configs.js';
import { stringsIn, valueAt } from '../config/literals/values.js';
import type { Source } from '../source/parse.js';
import {
  type Feature,
  FEATURES,
  isSyntax,
  type Limit,
  type Note,
  runtimesWithout,
  type TargetName,
} from './features.js';
import { Precedents } from './precedent/precedent.js';
import { babel } from './runtimes/babel.js';
import { browsers } from './runtimes/browsers.js';
import { buildTargets } from './runtimes/build-targets.js';
import { hosts } from './runtimes/hosts.js';
import { engines, pinnedNode } from './runtimes/node.js';
import { workflows } from './runtimes/workflows.js';
import { type Evidence, type Reader, unread, unreadNote } from './setting.js';
import { bannedSyntax } from './tools/banned-syntax.js';
import { bundlers } from './tools/bundlers.js';
import { ecmaVersion } from './tools/ecma-version.js';
import { flow } from './tools/flow.js';
import { jsHint } from './tools/jshint.js';
import { standard } from './tools/standard.js';
import { declaresEdition, isCompiledDown, typescript } from './tools/typescript.js';

/** What new code in one file may use. Nothing is read until a site asks. */
export interface FileTarget {
  limitsOn(feature: Feature): Limit[];
  /** Whether nothing says where the file runs, so that ES2022 is only an assumption. */
  isAssumed(): boolean;
  /** What to tell the user once the file is migrated, given the features that its new code uses. */
  notes(used: ReadonlySet<Feature>): Note[];
}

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
  standard,
  flow,
  bundlers,
];

const ASSUMED: Note = {
  kind: 'assumed-target',
  text:
    'Where no runtime is declared, the target is assumed to be ES2022: Object.hasOwn needs Node 16.9, Chrome 93, ' +
    'Firefox 92 or Safari 15.4. For older ones, set "engines" or "browserslist", or pass a lower --target.',
};

/** Answers "what may this package use?" */
export class Targets {
  readonly #overridable: ((source: Source) => Evidence[])[];
  readonly #buildTargets: (source: Source) => Evidence[];
  readonly #workflows: (source: Source) => Evidence[];
  readonly #precedents: Precedents;
  readonly #typescript: (source: Source) => Evidence[];

  constructor(
    private readonly configs: Configs,
    private readonly target: TargetName | undefined,
  ) {
    this.#overridable = OVERRIDABLE.map((reader) => reader(configs));
    this.#buildTargets = buildTargets(configs);
    this.#workflows = workflows(configs);
    this.#precedents = new Precedents(configs);
    this.#typescript = typescript(configs);
  }

  of(source: Source): FileTarget {
    const { target } = this;
    const overridable = lazy(() => this.#readOverridable(source, !!target));
    const compilers = lazy(() => this.#typescript(source));
    const limits = new Map<Feature, Limit[]>();

    const limitsOn = (feature: Feature): Limit[] => {
      const firm = this.#limits(compilers(), source, feature);
      const liftable = target
        ? this.#targetLimits(target, source, feature)
        : this.#limits(overridable(), source, feature);
      // While TypeScript holds the site, --target would change nothing. A `for...of` needs Object.keys as well.
      const isFirm =
        firm.length > 0 || (feature === 'es2015' && this.#limits(compilers(), source, 'keys').length > 0);
      // Two configs may inherit one setting.
      const all = [...(isFirm ? liftable : liftable.map(offerFlag)), ...firm];
      return [...new Map(all.map((limit) => [limit.setting, limit])).values()];
    };
    const isAssumed = lazy(
      () => !target && !overridable().some(isRuntime) && !declaresEdition(this.configs, source),
    );
    const notes = (used: ReadonlySet<Feature>): Note[] => {
      if (limits.size === 0) return [];
      const isLetThrough = [...limits.values()].some((found) => found.length === 0);
      const tooLow = target
        ? [...used].flatMap((feature) => this.#limits(overridable(), source, feature))
        : [];
      return [
        ...(isLetThrough && isAssumed() ? [ASSUMED] : []),
        ...overridable().flatMap((reading) =>
          reading.kind === 'unread' ? unreadNote(reading, this.configs.cwd) : [],
        ),
        ...overriddenNotes(
          tooLow,
          this.#manifestWithTarget(source) ? 'The "hasown-codemod" target' : '--target',
        ),
      ];
    };
    return { limitsOn: (feature) => cached(limits, feature, () => limitsOn(feature)), isAssumed, notes };
  }

  /** A broken config fails the file, unless --target has taken its place. */
  #readOverridable(source: Source, isOverridden: boolean): Evidence[] {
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
      ...(declared.some(isRuntime) ? [] : this.#workflows(source)),
      ...this.#buildTargets(source),
    ];
    if (isOverridden) return found;
    const hasRuntime = found.some(isRuntime) || declaresEdition(this.configs, source);
    return [...found, ...this.#precedents.settingsFor(source, hasRuntime)];
  }

  #limits(readings: readonly Evidence[], source: Source, feature: Feature): Limit[] {
    return readings.flatMap((reading) => {
      if (reading.kind === 'unread') return [];
      const remedy = reading.remedyFor(feature);
      if (!remedy || (isSyntax(feature) && isCompiledDown(this.configs, source, feature, reading.kind)))
        return [];
      const file = relativePath(this.configs.cwd, reading.file);
      const givesUp = isRuntime(reading) || !isSyntax(feature) ? runtimesWithout(feature) : undefined;
      return [{ setting: `${reading.name} in ${file}`, file, remedy, year: FEATURES[feature].year, givesUp }];
    });
  }

  #targetLimits(target: TargetName, source: Source, feature: Feature): Limit[] {
    const { year } = FEATURES[feature];
    if (target === 'esnext' || Number(target.slice(2)) >= year) return [];
    if (isSyntax(feature) && isCompiledDown(this.configs, source, feature, 'runtime')) return [];
    const file = this.#manifestWithTarget(source);
    const setting = file ? `the "hasown-codemod" target ${target} in ${file}` : `--target ${target}`;
    return [{ setting, file, remedy: `raise it to es${year}`, year }];
  }

  /** The package.json that sets the file's target, unless a flag has replaced it. */
  #manifestWithTarget(source: Source): string | undefined {
    for (const { file, fields } of this.configs.packages.around(path.dirname(source.path))) {
      const [written] = stringsIn(valueAt(fields, 'hasown-codemod', 'target'));
      if (written)
        return written.toLowerCase() === this.target ? relativePath(this.configs.cwd, file) : undefined;
    }
    return undefined;
  }
}

function offerFlag(limit: Limit): Limit {
  const flag = `pass --target es${Math.max(limit.year, 2015)}`;
  return { ...limit, remedy: limit.file === undefined ? flag : `${limit.remedy}, or ${flag}` };
}

/** One for each setting, since the remedy for the newest feature covers the older ones. */
function overriddenNotes(limits: readonly Limit[], overrider: string): Note[] {
  const newest = new Map(limits.toSorted((a, b) => a.year - b.year).map((limit) => [limit.setting, limit]));
  return [...newest.values()].map(({ setting, remedy, file, year }) => ({
    kind: 'overridden',
    file,
    raise: { setting, year },
    text: `${overrider} overrode ${setting}, which the new code is too new for: ${remedy}.`,
  }));
}

function isRuntime({ kind }: Evidence): boolean {
  return kind === 'runtime';
}
