import path from 'node:path';
import { readValue } from '../../config/literals/read-value.js';
import { itemsOf } from '../../config/literals/values.js';
import { filesMatching, searchUpwards } from '../../config/repository.js';
import { compareVersions, RUNTIMES } from '../features.js';
import type { Reader } from '../setting.js';
import { nodeSetting, oldestPinned } from './node.js';

const NODE_KEY = /^node(?:js)?(?:[-_]?versions?)?$/i;

/**
 * The oldest Node in the GitHub workflows. A recent one is no setting, as it says nothing of the browsers that the
 * code may run in too.
 */
export const workflows: Reader = () => {
  const search = searchUpwards((folder) => {
    const versions = filesMatching(path.join(folder, '.github/workflows'), /\.ya?ml$/)
      .flatMap((file) =>
        entriesUnder(readValue(file), NODE_KEY).flatMap(([key, value]) =>
          itemsOf(value).map((range) => ({ file, key, range })),
        ),
      )
      .map((found) => ({ ...found, version: oldestPinned(found.range) }))
      .filter(({ version }) => version && compareVersions(version, RUNTIMES.node.hasOwn) < 0);
    const [oldest] = versions.sort((a, b) => compareVersions(a.version!, b.version!));
    return oldest && nodeSetting('Node', oldest.range, oldest.file, oldest.key);
  });
  return (source) => search(path.dirname(source.path)).flat();
};

/** The entries with matching keys at any depth. */
function entriesUnder(value: unknown, key: RegExp): [string, unknown][] {
  if (typeof value !== 'object' || value === null) return [];
  return Object.entries(value).flatMap((entry) => (key.test(entry[0]) ? [entry] : entriesUnder(entry[1], key)));
}
