import path from 'node:path';
import { globMatcher } from '../base/globs.js';
import { relativePath } from '../base/paths.js';
import { configIn, readValue, type FoundConfig } from '../config/literals/read-value.js';
import { type Fields, isRecord, stringsIn, valueAt } from '../config/literals/values.js';
import { firstFileIn, locate } from '../config/repository.js';
import { type FormatOptions, merge, plain, readOptions } from './options.js';

export interface BiomeFormatter extends FormatOptions {
  /** Whether a config speaks of the formatter, which is on even if none does. */
  isConfigured: boolean;
  useEditorconfig: unknown;
}

/** Each of Biome's options as Prettier's, with the values that are spelled differently. */
const OPTIONS: Record<string, [name: string, values?: Fields]> = {
  indentStyle: ['useTabs', { tab: true, space: false }],
  indentSize: ['tabWidth'],
  indentWidth: ['tabWidth'],
  lineWidth: ['printWidth'],
  quoteStyle: ['singleQuote', { single: true, double: false }],
  jsxQuoteStyle: ['jsxSingleQuote', { single: true, double: false }],
  quoteProperties: ['quoteProps', { asNeeded: 'as-needed' }],
  trailingComma: ['trailingComma'],
  trailingCommas: ['trailingComma'],
  semicolons: ['semi', { always: true, asNeeded: false }],
  arrowParentheses: ['arrowParens', { asNeeded: 'avoid' }],
  bracketSpacing: ['bracketSpacing'],
  bracketSameLine: ['bracketSameLine'],
  attributePosition: ['singleAttributePerLine', { multiline: true, auto: false }],
  expand: ['objectWrap', { auto: 'preserve', never: 'collapse' }],
  operatorLinebreak: ['experimentalOperatorPosition', { before: 'start', after: 'end' }],
};

/** Biome's other defaults are Prettier 3's. */
export const BIOME_DEFAULTS = plain({ useTabs: true });

export function biomeConfigAt(folder: string): FoundConfig | undefined {
  return configIn(folder, ['biome.json', 'biome.jsonc', '.biome.json', '.biome.jsonc']);
}

/** How Biome formats a file, given the configs above it, nearest first. Undefined if it does not. */
export function biomeFormatterFor(file: string, configs: readonly FoundConfig[]): BiomeFormatter | undefined {
  const [nearest] = configs;
  if (!nearest) return undefined;
  const layers = [...basesOf(nearest, configs.at(-1)!), nearest.value];
  const relative = relativePath(path.dirname(nearest.file), file);
  const known = layers.filter(isRecord);
  const overrides = known.flatMap((layer) => [layer.overrides].flat()).filter(isRecord);
  const sections = [known, ...overrides.filter((override) => selects(override, relative)).map((one) => [one])]
    .flatMap((group) => [
      ...group.map(({ formatter }) => formatter),
      ...group.map((layer) => valueAt(layer, 'javascript', 'formatter')),
    ])
    .filter(isRecord);
  const settings = Object.assign({}, ...sections) as Fields;
  const files = Object.assign({}, ...known.map((layer) => layer.files)) as Fields;
  if (settings.enabled === false || !selects(files, relative) || !selects(settings, relative))
    return undefined;
  return {
    ...merge(...sections.map((section) => readOptions(asPrettier(section), nearest.file)), {
      options: {},
      unread: known.length < layers.length ? [nearest.file] : [],
    }),
    isConfigured: sections.length > 0,
    useEditorconfig: settings.useEditorconfig,
  };
}

/** `//` stands for the root's config. A base that cannot be found is undefined. */
function basesOf({ file, value }: FoundConfig, root: FoundConfig): unknown[] {
  return stringsIn(valueAt(value, 'extends')).map((name) => {
    if (name === '//') return root.value;
    const base = firstFileIn(path.dirname(file), [name]) ?? locate(name, file);
    return base && readValue(base);
  });
}

/** Biome 2 has one list, where the last match wins. Biome 1 has two, whose patterns match at any depth. */
function selects({ includes, include, ignore }: Fields, relative: string): boolean {
  const matches = (glob: string): boolean =>
    globMatcher([glob.replace(/^!+/, '')], { withContents: true })(relative);
  const matchesAnywhere = (globs: unknown): boolean =>
    stringsIn(globs).some((glob) => matches(glob.startsWith('./') ? glob : `**/${glob}`));
  if (includes) return stringsIn(includes).findLast(matches)?.startsWith('!') === false;
  return (!include || matchesAnywhere(include)) && !matchesAnywhere(ignore);
}

function asPrettier(section: Fields): Fields {
  return Object.fromEntries(
    Object.entries(OPTIONS)
      .filter(([key]) => key in section)
      .map(([key, [name, values]]) => [name, valueAt(values, String(section[key])) ?? section[key]]),
  );
}
