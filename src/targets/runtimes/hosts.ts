import path from 'node:path';
import { isFile } from '../../base/paths.js';
import { readText } from '../../config/config-file.js';
import { lowestVersion } from '../../config/dependencies.js';
import { stringsIn, valueAt } from '../../config/literals/values.js';
import type { Manifest } from '../../config/packages.js';
import { searchUpwards } from '../../config/repository.js';
import { RUNTIMES, type Since } from '../features.js';
import { raiseFrom, type Reader, type Restriction, versionRestriction } from '../restriction.js';

/** By the Node in each, which is all that a remote extension gets. */
const VS_CODE: Since = { hasOwn: '1.66', logicalAssignment: '1.66', nullish: '1.56', entries: '1.39' };
/** Hermes is the default engine from 0.70 on. Metro compiles older syntax down. */
const REACT_NATIVE: Since = { hasOwn: '0.70', logicalAssignment: '0.70', nullish: '0.57' };

const WITHOUT_HERMES =
  /^(?![ \t]*(?:#|\/\/)).*(?:(?:hermesEnabled|enableHermes)\s*[=:]\s*false|jsEngine"?\s*[=:]\s*"?jsc)/m;

/** Applications that bring their own engine: Electron, React Native and VS Code. */
export const hosts: Reader = ({ packages, dependencies }) => {
  const enclosing = searchUpwards((folder) => packages.at(folder));
  const dependedOn = (name: string, since: Since, manifests: Manifest[]): Restriction[] =>
    [dependencies.used(name, manifests), dependencies.peer(name, manifests)].flatMap((found) =>
      versionRestriction('runtime', name, found, since),
    );
  return (source) => {
    const folder = path.dirname(source.path);
    const own = packages.governing(folder);
    // An Electron app's `app` folder and an extension's `server` have a package.json that does not name the host.
    const all = enclosing(folder);
    const app = dependencies.used('react-native', own)?.manifest;
    return [
      ...['electron', 'electron-nightly', 'electron-prebuilt'].flatMap((name) =>
        dependedOn(name, RUNTIMES.electron, all),
      ),
      ...dependedOn('react-native', REACT_NATIVE, own),
      ...(app ? withoutHermes(app.folder) : []),
      ...all.flatMap(vsCode).slice(0, 1),
    ];
  };
};

function vsCode(manifest: Manifest): Restriction[] {
  const [range] = stringsIn(valueAt(manifest.fields, 'engines', 'vscode'));
  const version = range && range !== '*' && lowestVersion(range);
  if (!version) return [];
  return [
    {
      kind: 'runtime',
      name: `engines.vscode "${range}"`,
      file: manifest.file,
      spelling: { key: 'engines', value: range },
      remedyFor: raiseFrom(version, VS_CODE),
    },
  ];
}

/** An app that opts out of Hermes gets an old JavaScriptCore on Android. */
function withoutHermes(folder: string): Restriction[] {
  const file = ['android/gradle.properties', 'android/app/build.gradle', 'app.json']
    .map((name) => path.join(folder, name))
    .find((name) => isFile(name) && WITHOUT_HERMES.test(readText(name)));
  const remedyFor: Restriction['remedyFor'] = (feature) =>
    feature === 'hasOwn' || feature === 'logicalAssignment' ? 'turn Hermes on' : undefined;
  return file ? [{ kind: 'runtime', name: 'JavaScriptCore', file, remedyFor }] : [];
}
