import path from 'node:path';
import ignore from 'ignore';
import { isFile, isInside, relativePath } from '../base/paths.js';
import { readText } from '../config/config-file.js';
import type { Configs } from '../config/configs.js';
import { ruleOptions } from '../config/eslint/rules.js';
import { valueAt } from '../config/literals/values.js';
import { searchUpwards } from '../config/repository.js';
import { BIOME_DEFAULTS, biomeConfigAt, type BiomeFormatter, biomeFormatterFor } from './biome.js';
import { defaultsOf, merge, plain, type FormatOptions, readOptions, writesBareNullish } from './options.js';
import {
  optionsFromConfig,
  optionsFromEditorConfig,
  type PrettierConfig,
  prettierConfigAt,
  readPrettierConfig,
} from './prettier-config.js';
import { type Command, commandFor } from './scripts.js';

const NOTHING = plain({});

/** Tells how the project formats each file. No config is run, and Prettier is loaded only for a file that has a formatter. */
export class Formatters {
  readonly #prettier = searchUpwards((folder) => prettierConfigAt(folder, this.configs.packages));
  readonly #biome = searchUpwards(biomeConfigAt);
  readonly #ignores = searchUpwards(ignoreTestAt);

  constructor(private readonly configs: Configs) {}

  /** Undefined if nothing formats the file. */
  async optionsFor(file: string): Promise<FormatOptions | undefined> {
    const folder = path.dirname(file);
    const [config] = this.#prettier(folder);
    const biomeConfigs = this.#biome(folder);
    const biome = biomeFormatterFor(file, biomeConfigs);
    if (biome && (!config || outranks(biome, biomeConfigs[0]!.file, config)))
      return this.#forBiome(file, biome);
    const usesPrettier = config ?? this.configs.dependencies.find('prettier', folder);
    return usesPrettier && !this.#ignores(folder)[0]?.(file) ? this.#forPrettier(file, config) : undefined;
  }

  async #forBiome(file: string, biome: BiomeFormatter): Promise<FormatOptions> {
    const version = this.configs.dependencies.find('@biomejs/biome', path.dirname(file))?.version;
    const usesEditorConfig = biome.useEditorconfig ?? !version?.startsWith('1.');
    return merge(BIOME_DEFAULTS, usesEditorConfig ? await optionsFromEditorConfig(file) : NOTHING, biome);
  }

  /** Flags and the options of ESLint's rule win over the config, and that over .editorconfig. */
  async #forPrettier(file: string, found: PrettierConfig | undefined): Promise<FormatOptions> {
    const { dependencies, eslint, packages } = this.configs;
    const folder = path.dirname(file);
    const installed = dependencies.installed('prettier', folder);
    const version = dependencies.find('prettier', folder)?.version ?? installed;
    const command = commandFor(file, packages.governing(folder));
    const [ruleSettings, lookup] = ruleOptions(eslint, file, 'prettier/prettier') ?? [];
    const usesConfigs = valueAt(lookup, 'usePrettierrc') !== false && command?.flags.config !== false;
    const config = configNamedBy(command) ?? found;
    const reading = merge(
      defaultsOf(version),
      usesConfigs && command?.flags.editorconfig !== false ? await optionsFromEditorConfig(file) : NOTHING,
      usesConfigs && config ? await optionsFromConfig(config, file) : NOTHING,
      command ? readOptions(command.flags, command.manifest.file) : NOTHING,
      ruleSettings ? readOptions(ruleSettings, eslint.governing(folder)[0]!.file) : NOTHING,
    );
    return { ...reading, hasBareNullish: writesBareNullish(version, version === installed) };
  }
}

/** The nearer config wins. Beside Prettier's, Biome may be there only to lint. */
function outranks({ isConfigured }: BiomeFormatter, biomeFile: string, prettier: PrettierConfig): boolean {
  const [ofBiome, ofPrettier] = [path.dirname(biomeFile), path.dirname(prettier.file)];
  return ofBiome === ofPrettier ? isConfigured : isInside(ofPrettier, ofBiome);
}

function configNamedBy(command: Command | undefined): PrettierConfig | undefined {
  const name = command?.flags.config;
  return typeof name === 'string'
    ? readPrettierConfig(path.resolve(command!.manifest.folder, name))
    : undefined;
}

function ignoreTestAt(folder: string): ((file: string) => boolean) | undefined {
  const list = path.join(folder, '.prettierignore');
  if (!isFile(list)) return undefined;
  const rules = ignore().add(readText(list));
  return (file) => rules.ignores(relativePath(folder, file));
}
