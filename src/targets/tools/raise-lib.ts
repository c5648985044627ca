import fs from 'node:fs';
import path from 'node:path';
import { memoize } from '../../base/collections.js';
import { ts } from '../../base/compiler.cjs';
import { relativePath } from '../../base/paths.js';
import type { Configs } from '../../config/configs.js';
import { repositoryOf } from '../../config/repository.js';
import { isMadeLater } from '../../config/typescript/known-bases.js';
import type { LibEdit } from '../../config/typescript/lib-edit.js';
import type { TsConfig } from '../../config/typescript/tsconfig.js';
import { compareVersions, FEATURES } from '../features.js';
import { effectiveOptions, libNames, yearOf } from './compiler-options.js';

/** The first TypeScript that knows each name. */
export const FIRST_WITH = { hasOwn: '4.6', asyncIterable: '5.4' };

/** Once the compiler knows the function, such a directive is an error itself. */
const EXPECTS_ERROR = /@ts-expect-error.*\n.*\bObject\.hasOwn\b/;

/**
 * The edits that let a config's files call `Object.hasOwn`, for the sake of a file in `folder`. Undefined if only a
 * person can tell what they should be.
 */
export function libEditsFor(config: TsConfig, configs: Configs, folder: string): LibEdit[] | undefined {
  const isOwn = (file: string): boolean =>
    !isMadeLater(relativePath(folder, fs.realpathSync(file))) &&
    repositoryOf(path.dirname(fs.realpathSync(file))) === repositoryOf(folder);
  const all = [config, ...configs.tsConfigs.buildsUnder(configs.packages.topOf(folder))];
  const canGain = (other: TsConfig): boolean =>
    hasCompiler(FIRST_WITH.hasOwn, other, configs) && !expectsError(other);
  const { libFile } = config;
  if (config.isLibUnsure || config.options.noLib) return undefined;
  if (libFile && isOwn(libFile) && all.filter((other) => other.libFile === libFile).every(canGain))
    return [{ file: libFile, names: [FEATURES.hasOwn.lib] }];

  const libsOf = (other: TsConfig): string[] => libsInForce(other, configs);
  // One edit serves a tsconfig.json and the builds beside it that differ from it in other ways.
  const main = path.join(path.dirname(config.file), 'tsconfig.json');
  const parent = all.find(({ file }) => file === main && config.bases.includes(file));
  const home = parent && libsOf(parent).join() === libsOf(config).join() ? parent : config;
  const heirs = all.filter((other) => takesLibFrom(home, other, all));
  // An heir with other libs keeps them by getting a `lib` of its own.
  const pinned = heirs.filter((heir) => libsOf(heir).join() !== libsOf(home).join());
  const sharers = heirs.filter((heir) => !pinned.includes(heir));
  if (home.libFile === home.file || ![home, ...sharers].every(canGain)) return undefined;
  if ([home, ...pinned].some(({ file, isLibUnsure }) => isLibUnsure || !isOwn(file))) return undefined;
  return [
    { file: home.file, names: [...libsOf(home), FEATURES.hasOwn.lib] },
    ...pinned.map((heir) => ({ file: heir.file, names: libsOf(heir) })),
  ];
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

const expectsError = memoize(({ fileNames }: TsConfig): boolean =>
  [...fileNames].some((name) => EXPECTS_ERROR.test(ts.sys.readFile(name) ?? '')),
);
