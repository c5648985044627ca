import path from 'node:path';
import { remember } from '../../base/collections.js';
import { causeOf } from '../../base/errors.js';
import { readBuildConfig } from '../../config/build-config.js';
import { readText } from '../../config/config-file.js';
import { choicesOf, isRecord, itemsOf } from '../../config/literals/values.js';
import { scriptsOf } from '../../config/packages.js';
import { filesMatching } from '../../config/repository.js';
import { FEATURES, yearOfEdition } from '../features.js';
import { type Reader, type Reading, type Restriction, unread } from '../restriction.js';
import { listedRuntimes, runtimesIn } from './browser-support.js';
import { BUNDLERS, FRAMEWORKS } from './may-run-in-browser.js';

/** `vite.config.ts`, `webpack.prod.js` and `.swcrc` all spell a target alike. */
const CONFIG =
  /^(?!babel\.)(?:[\w-]+\.config(?:\.\w+)*|(?:webpack|(?:es)?build)(?:\.\w+)*)\.[cm]?[jt]s$|^\.swcrc$/;
const FLAG = /(--targets?)[= ]['"]?([\w.,]+)/g;
const EDITION = /^es(\d+)$/;
const RUNTIME =
  /^(?:async-)?(node|chrome|edge|firefox|safari|ios|opera|samsung|ie|electron) ?(\d[\d.]*)(?:-\w+)?$/;
/** Vite's names for lists of browsers, by the oldest list that each has stood for. */
const ALIASES = new Map([
  ['modules', ['chrome87', 'edge88', 'firefox78', 'safari13']],
  ['baseline-widely-available', ['chrome107', 'edge107', 'firefox104', 'safari16']],
]);
/** Its `target` shapes only the code that it adds itself. Yours is compiled by a loader, if at all. */
const ONLY_BUNDLES = /\b(?:web|rs)pack\b/;

/** A `target` in a config at the package's root, or in a script's flags. */
export const buildTargets: Reader = ({ packages }) => {
  const readingsAt = remember((root: string): Reading[] => {
    const manifest = packages.at(root);
    const scripts = manifest ? scriptsOf(manifest) : new Map<string, string>();
    const flags = [...scripts.values()].flatMap((command) =>
      [...command.matchAll(FLAG)].flatMap(([, key, list]) =>
        restrictionFor(manifest!.file, key!, list, ONLY_BUNDLES.test(command) ? 'babel' : 'itself'),
      ),
    );
    return [...filesMatching(root, CONFIG).flatMap((file) => readingsIn(file, scripts)), ...flags];
  });
  return (source) => readingsAt(packages.rootOf(path.dirname(source.path)));
};

function readingsIn(file: string, scripts: ReadonlyMap<string, string>): Reading[] {
  const name = path.basename(file);
  const isBundlers = isOfBundler(name, scripts.get('build'));
  try {
    if (!isBundlers && !readText(file).includes('target')) return [];
    const { targets, scripts: files, names, hidesTarget } = readBuildConfig(file, isBundlers);
    const users = [name, ...[...scripts.values()].filter((command) => command.includes(name))];
    const compiler = users.some((text) => ONLY_BUNDLES.test(text)) ? loaderAmong(names) : 'itself';
    // In other configs, `targets` may as well be the files that a plugin copies.
    const hasBadQuery =
      name === '.swcrc' &&
      targets.some(([key, value]) => key === 'targets' && runtimesIn(value, file).problem);
    return [
      ...targets.flatMap(([key, value]) =>
        restrictionFor(holderOf(value, files) ?? file, key, value, key === 'target' ? compiler : 'itself'),
      ),
      ...(hidesTarget || hasBadQuery ? [unread(file, 'its build target is only known by running it')] : []),
    ];
  } catch (error) {
    return [unread(file, causeOf(error))];
  }
}

/** Most configs are a linter's or a test runner's. A framework's is mostly wrapped in the calls of its plugins. */
function isOfBundler(name: string, buildScript = ''): boolean {
  const tools = [...BUNDLERS, buildScript.split('&&').at(-1)!].flatMap((text) => text.split(/[\s/@]+/));
  const isNamed = tools.some((tool) => name.startsWith(`${tool}.config.`) && !FRAMEWORKS.includes(tool));
  return isNamed || name === '.swcrc' || ONLY_BUNDLES.test(name);
}

/** The first of some files that spells a target out. */
function holderOf(value: unknown, files: readonly string[]): string | undefined {
  const words = textsOf(value).flatMap((text) => text.split(' '));
  return files.find((file) => {
    const text = readText(file);
    return words.every((word) => text.includes(word));
  });
}

/** `chrome 80` for `{ chrome: 80 }`. */
function textsOf(value: unknown): string[] {
  return itemsOf(value).flatMap((item) => {
    if (!isRecord(item)) return ['string', 'number', 'boolean'].includes(typeof item) ? String(item) : [];
    return Object.entries(item).flatMap(([name, version]) =>
      textsOf(version).map((text) => `${name} ${text}`),
    );
  });
}

function loaderAmong(names: string): Restriction['compiler'] {
  if (/(?:swc|esbuild)-loader|@babel\/(?:preset-)?env/.test(names)) return 'itself';
  return names.includes('babel-loader') ? 'babel' : undefined;
}

/** `'es2019'`, `['safari13', 'node 14']`, `{ chrome: 80 }` or a query. Other values, such as a proxy's URL, say nothing. */
function restrictionFor(
  file: string,
  key: string,
  value: unknown,
  compiler: Restriction['compiler'],
): Restriction[] {
  const written = textsOf(value);
  const names = written
    .flatMap((text) => text.toLowerCase().split(/, ?/))
    .flatMap((name) => ALIASES.get(name) ?? name);
  const editions = names.flatMap((name) => EDITION.exec(name)?.[1] ?? []).map(Number);
  const queries =
    key === 'targets'
      ? choicesOf(value)
      : written.flatMap((text) => /^browserslist:(.*)/.exec(text)?.[1] ?? []);
  const listed = [
    ...names.filter((name) => RUNTIME.test(name)).map((name) => name.replace(RUNTIME, '$1 $2')),
    ...queries.flatMap((query) => runtimesIn(query, file).names),
  ];
  if (editions.length + listed.length === 0) return [];
  const runtimes = listedRuntimes(listed);
  const remedyFor: Restriction['remedyFor'] = (feature) => {
    const { year, label } = FEATURES[feature];
    const isTooOld = editions.some((edition) => yearOfEdition(edition) < year);
    return isTooOld ? `build only for what has ${label}` : runtimes.remedyFor(feature);
  };
  return [
    {
      kind: 'runtime',
      platform: editions.length > 0 ? 'any' : runtimes.platform,
      name: `the build target ${written.join(', ')}`,
      file,
      spelling: { key, value: written, needsValue: true },
      compiler,
      remedyFor,
    },
  ];
}
