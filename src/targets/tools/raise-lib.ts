import fs from 'node:fs';
import path from 'node:path';
import { cached, memoize } from '../../base/collections.js';
import { ts } from '../../base/compiler.cjs';
import { relativePath } from '../../base/paths.js';
import type { Configs } from '../../config/configs.js';
import { scriptsOf } from '../../config/packages.js';
import { filesMatching, repositoryOf } from '../../config/repository.js';
import { isMadeLater } from '../../config/typescript/known-bases.js';
import type { LibEdit } from '../../config/typescript/lib-edit.js';
import type { TsConfig } from '../../config/typescript/tsconfig.js';
import { namesFromGit } from '../../files/git/git.js';
import { compareVersions, FEATURES } from '../features.js';
import { effectiveOptions, isCoveredBy, libNames, yearOf } from './compiler-options.js';

/** The first TypeScript that knows each name. */
export const FIRST_WITH = { hasOwn: '4.6', asyncIterable: '5.4' };

/** Code that knows of the missing function, and stops compiling once it is declared. */
const MINDS_THE_LIB =
  /@ts-expect-error.*\n.*\bhasOwn\b|\binterface ObjectConstructor\b[^}]*\bhasOwn(?:\?|\s*:)/;

/** A flag outranks `lib`, and a new `lib` would outrank what a `--target` flag implies. */
const OVERRIDES_LIB = /\btsc\b[^&|;]* --(?:lib|target)\b/;

/**
 * The edits that let a config's files call `Object.hasOwn`, for the sake of a file in `folder`. Undefined if only a
 * person can tell what they should be.
 */
export function libEditsFor(config: TsConfig, configs: Configs, folder: string): LibEdit[] | undefined {
  const top = configs.packages.topOf(folder);
  const listed = cached(listedIn(configs), top, () => configsUnder(top, configs));
  const all = [...new Set([config, ...listed, ...configs.tsConfigs.buildsUnder(top)])];
  const isOwn = (file: string): boolean => {
    const real = fs.realpathSync(file);
    const isListed = listed.some((other) => other.file === real) && !real.includes('node_modules');
    return (
      isListed ||
      (!isMadeLater(relativePath(folder, real)) && repositoryOf(path.dirname(real)) === repositoryOf(folder))
    );
  };
  const canGain = (other: TsConfig): boolean =>
    hasCompiler(FIRST_WITH.hasOwn, other, configs) && !mindsTheLib(other);
  const { libFile } = config;
  const scripts = configs.packages.governing(folder).flatMap((manifest) => [...scriptsOf(manifest).values()]);
  if (config.isLibUnsure || config.options.noLib || scripts.some((script) => OVERRIDES_LIB.test(script)))
    return undefined;
  if (libFile && isOwn(libFile) && all.filter((other) => other.libFile === libFile).every(canGain))
    return [{ file: libFile, names: [FEATURES.hasOwn.lib] }];

  const libsOf = (other: TsConfig): string[] => libsInForce(other, configs);
  // One edit serves a tsconfig.json and the builds beside it that differ from it in other ways.
  const main = path.join(path.dirname(config.file), 'tsconfig.json');
  const parent = all.find(({ file }) => file === main && config.bases.includes(file));
  const home = parent && libsOf(parent).join() === libsOf(config).join() ? parent : config;
  const heirs = all.filter((other) => takesLibFrom(home, other, all));
  // An heir that would lose a lib gets a list of its own. Any other one gains the new lib, as it inherits the list.
  const pinned = heirs.filter((heir) => !libsOf(heir).every((name) => isCoveredBy(libsOf(home), name)));
  const sharers = heirs.filter((heir) => !pinned.includes(heir));
  if (home.libFile === home.file || ![home, ...sharers].every(canGain)) return undefined;
  if ([home, ...pinned].some(({ file, isLibUnsure }) => isLibUnsure || !isOwn(file))) return undefined;
  if ([home, ...pinned].some((other) => mayNeedAsyncIterable(other, configs))) return undefined;
  return [home, ...pinned].map((other) => {
    const gains = canGain(other) && !isCoveredBy(libsOf(other), `es${FEATURES.hasOwn.year}`);
    return { file: other.file, names: [...libsOf(other), ...(gains ? [FEATURES.hasOwn.lib] : [])] };
  });
}

const listedIn = memoize<Configs, Map<string, TsConfig[]>>(() => new Map());

/** Every config that git lists, also those of tools and in hidden folders, as any of them may extend another. */
function configsUnder(top: string, { tsConfigs }: Configs): TsConfig[] {
  const listing = ['ls-files', '-z', '--cached', '--others', '--exclude-standard', '*[jt]sconfig*.json'];
  const names = namesFromGit(listing, { cwd: top }) ?? [];
  const files =
    names.length > 0 ? names.map((name) => path.join(top, name)) : filesMatching(top, /sconfig.*\.json$/);
  return files.flatMap((file) => tsConfigs.at(file) ?? []);
}

/** Whether a new `lib` in `base` could be in force for a config, as nothing on the way to it sets one. */
function takesLibFrom(base: TsConfig, { file, bases, libFile }: TsConfig, all: readonly TsConfig[]): boolean {
  const setter = all.find((other) => other.file === libFile);
  return bases.includes(base.file) && libFile !== file && !setter?.bases.includes(base.file);
}

/** A config's `lib`, or else the list that its `target` stands for. */
function libsInForce(config: TsConfig, configs: Configs): string[] {
  const { lib, target = ts.ScriptTarget.ESNext } = effectiveOptions(config, configs.dependencies);
  if (lib) return config.written.lib ?? libNames(lib);
  const year = yearOf(target);
  const hasAsyncIterable = year >= 2018 && hasCompiler(FIRST_WITH.asyncIterable, config, configs);
  return [
    year < 2015 ? 'es5' : (config.written.target ?? (year === Infinity ? 'esnext' : `es${year}`)),
    'dom',
    ...(year >= 2015 ? ['dom.iterable'] : []),
    ...(hasAsyncIterable ? ['dom.asynciterable'] : []),
    'webworker.importscripts',
    'scripthost',
  ];
}

/** A compiler of no known version is taken to be recent. */
function hasCompiler(least: string, { file }: TsConfig, { dependencies }: Configs): boolean {
  const version = dependencies.compiler(path.dirname(file))?.version;
  return version === undefined || compareVersions(version, least) >= 0;
}

/** A range such as `^5.0.0` does not say whether the compiler implies that lib, or even knows its name. */
function mayNeedAsyncIterable(config: TsConfig, configs: Configs): boolean {
  const isUnsure =
    !config.options.lib &&
    hasCompiler('5', config, configs) &&
    !hasCompiler(FIRST_WITH.asyncIterable, config, configs) &&
    !configs.dependencies.installed('typescript', path.dirname(config.file));
  return isUnsure && awaitsInLoops(config);
}

function anyFileHas(pattern: RegExp): (config: TsConfig) => boolean {
  return memoize(({ fileNames }) => [...fileNames].some((name) => pattern.test(ts.sys.readFile(name) ?? '')));
}

const mindsTheLib = anyFileHas(MINDS_THE_LIB);
const awaitsInLoops = anyFileHas(/\bfor await\b/);
