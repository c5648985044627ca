import path from 'node:path';
import type { Block } from '../../config/eslint/blocks.js';
import { EslintConfigs } from '../../config/eslint/configs.js';
import { choicesOf, isRecord, Unknown } from '../../config/literals/values.js';
import type { Source } from '../../source/parse.js';
import { FEATURES, isSyntax, yearOfEdition } from '../features.js';
import { type Reading, type Reader, type Restriction, unread } from '../restriction.js';

/** Parsers that leave scripts to ESLint's own, unless `parserOptions.parser` names another. */
const OBEYS_ECMA_VERSION = /^(?:espree|(?:vue|svelte)-eslint-parser)$/;
/** Shared configs that are known without being installed. */
const SETS_RULES_ONLY =
  /^(?:eslint:\w+|@eslint\/js|(?:eslint-config-)?prettier(?:\/.*)?|plugin:prettier\/recommended)$/;
const SETS_PARSER = /^(?:typescript-eslint|plugin:@typescript-eslint\/.*|react-app|next(?:\/.*)?)$/;

/** The newest syntax that ESLint parses a file with. TypeScript needs a parser that takes any. */
export const ecmaVersion: Reader =
  ({ eslint }) =>
  (source) => {
    const [nearest] = eslint.governing(path.dirname(source.path));
    if (!nearest || source.dialect !== 'js') return [];
    const blocks = eslint.blocksFor(source.path);
    if (hasOtherParser(blocks)) return [];
    if (nearest.format === 'eslintrc')
      return written(blocks, 'parserOptions') ?? implied(blocks, source, nearest.file);
    // Shared configs come with nearly every flat config, and leave its default, the latest syntax, alone.
    const hidden = blocks.find(({ options }) => options === nearest.value || isOwnUnknown(options));
    return (
      written(blocks, 'languageOptions', 'parserOptions') ??
      written(blocks, 'languageOptions') ??
      (hidden?.options instanceof Unknown ? [unreadBlock(hidden)] : [])
    );
  };

/** The config with a part that could not be read, and that may limit a JavaScript file's syntax. */
export function unreadLintConfig(eslint: EslintConfigs, source: Source): string | undefined {
  const blocks = source.dialect === 'js' ? eslint.blocksFor(source.path) : [];
  return blocks.find(({ options }) => options instanceof Unknown && !SETS_RULES_ONLY.test(nameOf(options)))
    ?.file;
}

function hasOtherParser(blocks: readonly Block[]): boolean {
  const certain = blocks.filter(({ isCertain }) => isCertain);
  const lastParser = (...places: string[][]): unknown =>
    certain
      .flatMap(({ options }) => places.map((keys) => optionAt(options, ...keys, 'parser')))
      .findLast((parser) => parser !== undefined);
  const parser = lastParser([], ['languageOptions']);
  if (parser === undefined && certain.some(({ options }) => SETS_PARSER.test(nameOf(options)))) return true;
  if (parser !== undefined && !OBEYS_ECMA_VERSION.test(nameOf(parser))) return true;
  return typeof lastParser(['parserOptions'], ['languageOptions', 'parserOptions']) === 'string';
}

/** The version that the last block to set one gives, or an older one from a later block that may apply. */
function written(blocks: readonly Block[], ...keys: string[]): Reading[] | undefined {
  const versionOf = ({ options }: Block): unknown => optionAt(options, ...keys, 'ecmaVersion');
  const setters = blocks.filter((block) => versionOf(block) !== undefined);
  if (setters.length === 0) return undefined;
  const lastCertain = setters.findLastIndex(({ isCertain }) => isCertain);
  const deciding = setters.slice(Math.max(0, lastCertain));
  return deciding.flatMap((block) =>
    choicesOf(versionOf(block)).map((version) =>
      version instanceof Unknown
        ? unread(block.file, 'its ecmaVersion is only known by running it')
        : syntaxUpTo(yearOfEdition(Number(version)), `ecmaVersion ${String(version)}`, block.file, {
            key: 'ecmaVersion',
            value: version,
          }),
    ),
  );
}

/** With no `ecmaVersion`, an eslintrc takes it from `env`, and else parses ES5. */
function implied(blocks: readonly Block[], source: Source, nearest: string): Reading[] {
  const comment = /\/\*\s*eslint-env\s([^*]*)/.exec(source.text)?.[1] ?? '';
  const environments = [
    ...enabledEnvironments(blocks),
    ...comment.split(/[\s,]+/).map((name) => ({ name, file: source.path })),
  ];
  const env = environments.findLast(({ name }) => /^es\d+$/.test(name));
  if (env)
    return [
      syntaxUpTo(yearOfEdition(Number(env.name.slice(2))), `ESLint's env.${env.name}`, env.file, {
        key: env.name,
      }),
    ];
  const mayRaise = blocks.find(({ options }) =>
    options instanceof Unknown
      ? !SETS_RULES_ONLY.test(nameOf(options))
      : options.env instanceof Unknown || options.parserOptions instanceof Unknown,
  );
  if (mayRaise) return [unreadBlock(mayRaise)];
  const isModule = blocks.some(
    ({ options }) => optionAt(options, 'parserOptions', 'sourceType') === 'module',
  );
  return [syntaxUpTo(isModule ? 2015 : 2009, `ESLint's default ecmaVersion ${isModule ? 6 : 5}`, nearest)];
}

/** In the order in which ESLint applies them: the strongest block's first, so that the last one wins. */
function enabledEnvironments(blocks: readonly Block[]): { name: string; file: string }[] {
  const all = blocks.toReversed().flatMap(({ file, options }) => {
    const env = optionAt(options, 'env');
    return isRecord(env) ? Object.entries(env).map(([name, isOn]) => ({ name, isOn, file })) : [];
  });
  return all.filter((env) => env.isOn && env === all.find(({ name }) => name === env.name));
}

function syntaxUpTo(
  year: number,
  name: string,
  file: string,
  spelling?: Restriction['spelling'],
): Restriction {
  const remedyFor: Restriction['remedyFor'] = (feature) =>
    isSyntax(feature) && year < FEATURES[feature].year
      ? `set ecmaVersion to ${FEATURES[feature].year}`
      : undefined;
  return { kind: 'linter', name, file, spelling, remedyFor };
}

function unreadBlock({ file, options }: Block): Reading {
  const { problem, module } = options instanceof Unknown ? options.clues : {};
  return unread(
    file,
    problem ?? `its ecmaVersion ${module ? `may come from ${module}` : 'is only known by running it'}`,
  );
}

function isOwnUnknown(options: Block['options']): boolean {
  return options instanceof Unknown && (options.clues.module ?? '.').startsWith('.');
}

function nameOf(value: unknown): string {
  if (value instanceof Unknown) return value.clues.module ?? '';
  return typeof value === 'string' ? value : '';
}

/** Only what is written down: a spread of a shared config seldom sets these options. */
function optionAt(options: unknown, ...keys: string[]): unknown {
  return keys.reduce((value, key) => (isRecord(value) ? value[key] : undefined), options);
}
