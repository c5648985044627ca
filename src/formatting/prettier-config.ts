import { createRequire } from 'node:module';
import path from 'node:path';
import { globMatcher } from '../base/globs.js';
import { relativePath } from '../base/paths.js';
import { configIn, readValue, type FoundConfig } from '../config/literals/read-value.js';
import { isRecord, stringsIn, Unknown, unknownSpreadsOf, valueAt } from '../config/literals/values.js';
import { configUnder, type Packages } from '../config/packages.js';
import { locate } from '../config/repository.js';
import { type FormatOptions, merge, readOptions } from './options.js';

/** In Prettier's order of precedence, after package.json and package.yaml. */
const NAMES = [
  ...['', '.json', '.yml', '.yaml', '.json5'].map((extension) => `.prettierrc${extension}`),
  ...['js', 'ts', 'mjs', 'mts', 'cjs', 'cts'].flatMap((kind) => [
    `.prettierrc.${kind}`,
    `prettier.config.${kind}`,
  ]),
  '.prettierrc.toml',
];

/** Shared configs can name each other in a circle. */
const MAX_SHARED = 8;

export function prettierConfigAt(folder: string, packages: Packages): FoundConfig | undefined {
  const yaml = configIn(folder, ['package.yaml']);
  const inYaml = yaml && { ...yaml, value: valueAt(yaml.value, 'prettier') };
  return configUnder('prettier', packages.at(folder)) ?? (inYaml?.value ? inYaml : configIn(folder, NAMES));
}

/** Fills in a config that is named by a string, imported from a package, or spread from one. */
function withShared(value: unknown, file: string, stepsLeft: number): unknown {
  if (isRecord(value)) {
    const bases = unknownSpreadsOf(value).map((spread) => withShared(spread, file, stepsLeft));
    return bases.every(isRecord)
      ? Object.assign({}, ...bases, Object.fromEntries(Object.entries(value)))
      : value;
  }
  const name = typeof value === 'string' ? value : importedModule(value);
  if (name === undefined) return value;
  const shared = stepsLeft > 0 ? locate(name, file) : undefined;
  return shared ? withShared(readValue(shared), shared, stepsLeft - 1) : new Unknown({ module: name });
}

function importedModule(value: unknown): string | undefined {
  if (!(value instanceof Unknown)) return undefined;
  const { module, name = 'default', args } = value.clues;
  return name === 'default' && !args ? module : undefined;
}

export async function optionsFromConfig(
  { file: config, value: written }: FoundConfig,
  file: string,
): Promise<FormatOptions> {
  if (config.endsWith('.toml')) return askPrettier(file, config, false);
  const value = withShared(written, config, MAX_SHARED);
  const overrides = isRecord(value) && Object.hasOwn(value, 'overrides') ? [value.overrides].flat() : [];
  const relative = relativePath(path.dirname(config), file);
  const matches = (globs: unknown): boolean => globMatcher(stringsIn(globs), { floats: true })(relative);
  const applying = overrides.flatMap((override) => {
    if (!isRecord(override) || stringsIn(override.files).length === 0) return [new Unknown()];
    return matches(override.files) && !matches(override.excludeFiles) ? [override.options] : [];
  });
  return merge(...[value, ...applying].map((options) => readOptions(options, config)));
}

export function optionsFromEditorConfig(file: string): Promise<FormatOptions> {
  // Left to itself, Prettier would look for a config and run it. Our own manifest is one that sets nothing.
  return askPrettier(file, createRequire(import.meta.url).resolve('hasown-codemod/package.json'), true);
}

/** Only for a config that cannot lead Prettier to any code. TOML cannot name a shared config, as it is always a table. */
async function askPrettier(file: string, config: string, editorconfig: boolean): Promise<FormatOptions> {
  const { resolveConfig } = await import('prettier');
  const value = await resolveConfig(file, { config, editorconfig, useCache: false }).catch(
    () => new Unknown(),
  );
  return readOptions(value, editorconfig ? path.join(path.dirname(file), '.editorconfig') : config);
}
