import path from 'node:path';
import { lazy, remember } from '../base/collections.js';
import { relativePath } from '../base/paths.js';
import type { Configs } from '../config/configs.js';
import { type Evidence, quoteSetting } from '../config/evidence.js';
import { stringsIn, valueAt } from '../config/literals/values.js';
import type { LibEdit } from '../config/typescript/lib-edit.js';
import type { Source } from '../source/parse.js';
import {
  type Feature,
  FEATURES,
  isSyntax,
  type Limit,
  newestOfEach,
  type Note,
  type Platform,
  runtimesWithout,
  type TargetName,
  wordsOf,
} from './features.js';
import { isCompiledByBabel } from './runtimes/babel.js';
import { mayRunInBrowser } from './runtimes/may-run-in-browser.js';
import { isRuntime, type Reading, type Restriction, unreadNote } from './restriction.js';
import { declaresEdition, isCompiledDown } from './tools/typescript.js';

export interface TargetChoices {
  target: TargetName | undefined;
  /** Whether the run edits a `lib` that is too low, could do so with --raise-lib, or has no way to carry the edit. */
  lib: 'raise' | 'offer' | 'leave';
}

const ASSUMED_TEXTS = {
  any: 'Where no runtime is declared, the target is assumed to be ES2022: Node 16.9, Chrome 93, Firefox 92 and Safari 15.4. For older ones, set "engines" or "browserslist".',
  browsers:
    'Where code may run in browsers and none is declared, Chrome 93, Firefox 92 and Safari 15.4 are assumed. For older ones, set "browserslist".',
};

/** What new code in one file may use. Nothing is read until a site asks. */
export class FileTarget {
  #wasAsked = false;

  constructor(
    private readonly configs: Configs,
    private readonly source: Source,
    private readonly choices: TargetChoices,
    /** TypeScript's settings, and all the others, which --target overrides. */
    private readonly readings: Record<'compilers' | 'overridable', () => Reading[]>,
  ) {}

  /** All that keeps a feature out, each with the flag that lifts it. */
  readonly limitsOn = remember((feature: Feature): Limit[] => {
    this.#wasAsked = true;
    const { target, lib } = this.choices;
    const runtimesAndTools = target ? this.#chosenTarget(target) : this.readings.overridable();
    const compilers = this.#against(feature, this.readings.compilers()).flatMap((setting) => {
      const canRaise = lib !== 'leave' && feature === 'hasOwn' && !!setting.libEdits?.();
      if (canRaise && lib === 'raise') return [];
      return this.#limitOf(setting, feature, canRaise ? '--raise-lib' : undefined);
    });
    // While only a change by hand can lift TypeScript's hold, no flag is advised. A `for...of` needs Object.keys as well.
    const isFirm =
      compilers.some(({ flag }) => !flag) ||
      (feature === 'es2015' && this.#against('keys', this.readings.compilers()).length > 0);
    const others = this.#against(feature, runtimesAndTools).map((setting) =>
      this.#limitOf(setting, feature, '--target'),
    );
    const all = [...others, ...compilers].map((limit) => (isFirm ? limit : withFlagAdvised(limit)));
    // Two configs may inherit one setting.
    return newestOfEach(all, ({ setting }) => setting);
  });

  /** Whether nothing says where the file runs, so that ES2022 is only an assumption. */
  readonly isAssumed = lazy(
    () => this.#undeclared() === 'any' && !declaresEdition(this.configs, this.source),
  );

  /** The edits without which the file's new `Object.hasOwn` would not compile. */
  libEdits(): LibEdit[] {
    const tooLow = this.choices.lib === 'raise' ? this.#against('hasOwn', this.readings.compilers()) : [];
    return tooLow.flatMap((setting) => setting.libEdits?.() ?? []);
  }

  /** What to tell the user once the file is migrated, given the features that its new code uses. */
  notes(used: ReadonlySet<Feature>): Note[] {
    if (!this.#wasAsked) return [];
    return [
      ...this.#assumptionNotes([...used]),
      ...this.readings
        .overridable()
        .flatMap((reading) => (reading.kind === 'unread' ? unreadNote(reading, this.configs.cwd) : [])),
      ...this.#overriddenNotes([...used]),
    ];
  }

  #assumptionNotes(used: readonly Feature[]): Note[] {
    if (used.length === 0 || !this.#undeclared()) return [];
    if (this.isAssumed()) return [{ kind: 'assumed-target', text: ASSUMED_TEXTS.any }];
    const reachesBrowsers =
      used.some((feature) => !this.#isGoneBefore({ kind: 'runtime' }, feature)) && this.#mayRunInBrowser();
    return reachesBrowsers ? [{ kind: 'assumed-target', text: ASSUMED_TEXTS.browsers }] : [];
  }

  /** One for each setting, since the remedy for the newest feature covers the older ones. */
  #overriddenNotes(used: readonly Feature[]): Note[] {
    if (!this.choices.target) return [];
    const overrider = this.#manifestWithTarget() ? 'The "hasown-codemod" target' : '--target';
    const limits = used.flatMap((feature) =>
      this.#against(feature, this.readings.overridable()).map((setting) => this.#limitOf(setting, feature)),
    );
    return newestOfEach(limits, ({ setting }) => setting).map(({ setting, remedy, file, year }) => ({
      kind: 'overridden',
      file,
      raise: { setting, year },
      text: `${overrider} overrode ${setting}, which the new code is too new for: ${remedy}.`,
    }));
  }

  /** The settings that rule a feature out. */
  #against(feature: Feature, readings: readonly Reading[]): Restriction[] {
    return readings
      .filter((reading) => reading.kind !== 'unread')
      .filter((setting) => setting.remedyFor(feature) && !this.#isGoneBefore(setting, feature));
  }

  #isGoneBefore({ kind, compiler }: Pick<Restriction, 'kind' | 'compiler'>, feature: Feature): boolean {
    if (!isSyntax(feature)) return false;
    if (compiler === 'itself' || isCompiledDown(this.configs, this.source, feature, kind)) return true;
    return compiler === 'babel' && isCompiledByBabel(this.configs, this.source, feature);
  }

  #limitOf(setting: Restriction, feature: Feature, flag?: Limit['flag']): Limit {
    const file = setting.file ? relativePath(this.configs.cwd, setting.file) : undefined;
    const platform = this.#platformAtRisk(setting, feature);
    const assurances = flag === '--raise-lib' && !platform ? this.#runtimes() : [];
    return {
      setting: file ? `${setting.name} in ${file}` : setting.name,
      file,
      remedy: setting.remedyFor(feature)!,
      year: FEATURES[feature].year,
      givesUp: platform && runtimesWithout(feature, platform),
      platform,
      flag,
      isTool: setting.kind === 'linter' || setting.kind === 'parser',
      evidence: [setting, ...assurances].filter(({ file }) => file).map((each) => this.#evidenceOf(each)),
    };
  }

  /** Where the new code may fail to run once a setting is lifted. A tool's setting may be all that guarded a runtime. */
  #platformAtRisk({ kind, platform = 'any' }: Restriction, feature: Feature): Platform | undefined {
    if (kind !== 'runtime') return isSyntax(feature) ? undefined : this.#undeclared();
    return this.#undeclared() ? 'any' : platform;
  }

  /** Where the file may run although no setting says in which versions. */
  readonly #undeclared = lazy((): Platform | undefined => {
    if (this.choices.target) return undefined;
    const runtimes = this.#runtimes();
    if (runtimes.length === 0) return 'any';
    return runtimes.every(({ platform }) => platform === 'node') && this.#mayRunInBrowser()
      ? 'browsers'
      : undefined;
  });

  readonly #mayRunInBrowser = lazy(() => mayRunInBrowser(this.configs, this.source));

  #runtimes(): Restriction[] {
    return this.choices.target ? [] : this.readings.overridable().filter(isRuntime);
  }

  #evidenceOf({ name, file, spelling }: Restriction): Evidence {
    const { cwd } = this.configs;
    const quoted = spelling && quoteSetting(cwd, file, spelling);
    return quoted ?? { path: relativePath(cwd, file), quote: name };
  }

  /** The user's own target as a setting. It has no file if a flag gave it. */
  #chosenTarget(target: TargetName): Restriction[] {
    const file = this.#manifestWithTarget() ?? '';
    const name = file ? `the "hasown-codemod" target ${target}` : `--target ${target}`;
    const remedyFor = (feature: Feature): string | undefined =>
      Number(target.slice('es'.length)) < FEATURES[feature].year
        ? `raise it to es${FEATURES.hasOwn.year}`
        : undefined;
    return [{ kind: 'runtime', name, file, spelling: { key: 'target', value: target }, remedyFor }];
  }

  /** The package.json that sets the file's target, unless a flag has replaced it. */
  #manifestWithTarget(): string | undefined {
    for (const { file, fields } of this.configs.packages.around(path.dirname(this.source.path))) {
      const [written] = stringsIn(valueAt(fields, 'hasown-codemod', 'target'));
      if (written) return written.toLowerCase() === this.choices.target ? file : undefined;
    }
    return undefined;
  }
}

function withFlagAdvised(limit: Limit): Limit {
  const advice = `pass ${wordsOf(limit.flag!).join(' ')}`;
  return { ...limit, remedy: limit.file === undefined ? advice : `${limit.remedy}, or ${advice}` };
}
