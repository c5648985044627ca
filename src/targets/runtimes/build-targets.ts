import path from 'node:path';
import { remember } from '../../base/collections.js';
import { readText } from '../../config/config-file.js';
import { scriptsOf } from '../../config/packages.js';
import { filesMatching } from '../../config/repository.js';
import { FEATURES, isSyntax, yearOfEdition } from '../features.js';
import type { Reader, Setting } from '../setting.js';
import { listedRuntimes } from './browser-support.js';

/** Bundlers are not told apart: `vite.config.ts`, `webpack.prod.js` and `.swcrc` all spell a target alike. */
const CONFIG =
  /^(?!babel\.)(?:[\w-]+\.config(?:\.\w+)*|(?:webpack|(?:es)?build)(?:\.\w+)*)\.[cm]?[jt]s$|^\.swcrc$/;
const LITERAL_TARGET = /\b(?<!\/\/ ?)targets?['"]?\s*:\s*(\[[^\]]*\]|\{[^}]*\}|(['"`]).*?\2)/g;
const FLAG = /--targets?[= ]['"]?([\w.,]+)/g;
const RUNTIME = /^(node|chrome|edge|firefox|safari|ios|opera|samsung|ie|electron) ?(\d[\d.]*)$/;

/** A `target` in a config at the package's root, or in a script's flags. Bundlers compile syntax down and add no built-ins. */
export const buildTargets: Reader = ({ packages }) => {
  const settingsAt = remember((root: string): Setting[] => {
    const manifest = packages.at(root);
    const commands = manifest ? [...scriptsOf(manifest).values()].join('\n') : '';
    const flags = [...commands.matchAll(FLAG)].flatMap(([, list]) => list!.split(','));
    const inConfigs = filesMatching(root, CONFIG).flatMap((file) =>
      settingFor(targetsIn(readText(file)), file),
    );
    return [...inConfigs, ...settingFor(flags, path.join(root, 'package.json'))];
  });
  return (source) => settingsAt(packages.rootOf(path.dirname(source.path)));
};

/** `'es2019'`, `['safari13', 'node 14']` and `{ chrome: 80 }`, wherever they stand: many configs pass theirs to a call. */
function targetsIn(config: string): string[] {
  return [...config.matchAll(LITERAL_TARGET)].flatMap(([, literal]) =>
    literal!.replace(/['"`:\s[\]{}]/g, '').split(','),
  );
}

function settingFor(names: readonly string[], file: string): Setting[] {
  const known = [...new Set(names.map((name) => name.toLowerCase()))].filter(
    (name) => /^es\d+$/.test(name) || RUNTIME.test(name),
  );
  if (known.length === 0) return [];
  const editions = known.filter((name) => !RUNTIME.test(name)).map((name) => Number(name.slice('es'.length)));
  const runtimes = listedRuntimes(
    known.filter((name) => RUNTIME.test(name)).map((name) => name.replace(RUNTIME, '$1 $2')),
  );
  const remedyFor: Setting['remedyFor'] = (feature) => {
    if (isSyntax(feature)) return undefined;
    const { year, label } = FEATURES[feature];
    const isTooOld = editions.some((edition) => yearOfEdition(edition) < year);
    return isTooOld ? `build only for what has ${label}` : runtimes.remedyFor(feature);
  };
  const spelling = { key: file.endsWith('package.json') ? '--target' : 'target', value: known };
  const platform = editions.length > 0 ? 'any' : runtimes.platform;
  return [{ kind: 'runtime', platform, name: `the build target ${known.join(', ')}`, file, spelling, remedyFor }];
}
