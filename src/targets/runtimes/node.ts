import path from 'node:path';
import { firstOf } from '../../base/collections.js';
import { causeOf } from '../../base/errors.js';
import { ConfigError, readText } from '../../config/config-file.js';
import { lowestVersion } from '../../config/dependencies.js';
import { readValue } from '../../config/literals/read-value.js';
import { isRecord, stringsIn, valueAt } from '../../config/literals/values.js';
import type { Manifest } from '../../config/packages.js';
import { firstFileIn, searchUpwards } from '../../config/repository.js';
import { compareVersions, type Feature, RUNTIMES } from '../features.js';
import { type Reader, type Restriction, unread, type Unread } from '../restriction.js';

type NodeReading = (Restriction & { oldest: string }) | Unread;

/** The first release of each long-term line that lacks a feature. */
const OLD_LTS_LINES = new Map([
  ['argon', '4.2'],
  ['boron', '6.9'],
  ['carbon', '8.9'],
  ['dubnium', '10.13'],
  ['erbium', '12.13'],
  ['fermium', '14.15'],
]);
const NEWEST = '999';
const RECENT = /^(?:>= ?)?(?:lts(?:[/-].+)?|latest|current|stable|node)$/;

/** Where a package.json pins the Node of its developers. */
const PINS: Record<string, (manifest: Manifest) => unknown> = {
  'volta.node': ({ fields, folder }) => {
    const [base] = stringsIn(valueAt(fields, 'volta', 'extends'));
    return (
      valueAt(fields, 'volta', 'node') ??
      (base && valueAt(readValue(path.resolve(folder, base)), 'volta', 'node'))
    );
  },
  devEngines: ({ fields }) => {
    const runtimes = [valueAt(fields, 'devEngines', 'runtime')].flat();
    const node = runtimes.find((runtime) => valueAt(runtime, 'name') === 'node');
    return valueAt(node, 'version') ?? valueAt(fields, 'devEngines', 'node');
  },
};

const RUSH_KEY = 'nodeSupportedVersionRange';

/** The files that name a Node version, and how to get it out. */
const VERSION_FILES: Record<string, (file: string) => unknown> = {
  '.nvmrc': firstLineOf,
  '.node-version': firstLineOf,
  '.tool-versions': (file) => /^node(?:js)?[ \t]+(\S+)/m.exec(readText(file))?.[1],
  'rush.json': (file) => valueAt(readValue(file), RUSH_KEY),
};

/** `engines.node` of the nearest package.json that has it. */
export const engines: Reader =
  ({ cwd, packages }) =>
  (source) => {
    for (const { file, fields, error } of packages.governing(path.dirname(source.path))) {
      if (error) throw error;
      const range = nodeRangeOf(fields.engines);
      if (range === undefined) continue;
      const readings = nodeRestriction('engines.node', range, file, 'engines', 'promise');
      if (readings[0]?.kind !== 'unread') return readings;
      throw new ConfigError(cwd, file, readings[0].cause);
    }
    return [];
  };

/** The Node that a repository is developed and tested on. The nearest setting of each kind counts. */
export const pinnedNode: Reader = ({ packages }) => {
  const searches = Object.entries(VERSION_FILES).map(([name, read]) =>
    searchUpwards((folder) => {
      const file = firstFileIn(folder, [name]);
      return file === undefined ? undefined : readVersionFile(file, read);
    }),
  );
  return (source) => {
    const folder = path.dirname(source.path);
    const manifests = packages.governing(folder);
    const [range] = stringsIn(firstOf(manifests, ({ fields }) => nodeRangeOf(fields.engines)));
    const least = (range && lowestVersion(range)) ?? '0';
    // A pin that `engines` forbids is stale.
    return [...searches.flatMap((search) => search(folder)[0] ?? []), ...pinsIn(manifests)].filter(
      (pin) => pin.kind === 'unread' || compareVersions(pin.oldest, least) >= 0,
    );
  };
};

function pinsIn(manifests: readonly Manifest[]): NodeReading[] {
  return Object.entries(PINS).flatMap(([name, read]) => {
    const manifest = manifests.find((candidate) => read(candidate) !== undefined);
    return manifest ? nodeRestriction(name, read(manifest), manifest.file, name.split('.')[0]) : [];
  });
}

function readVersionFile(file: string, read: (file: string) => unknown): NodeReading[] | undefined {
  try {
    const range = read(file);
    const key = file.endsWith('rush.json') ? RUSH_KEY : undefined;
    return range === undefined ? undefined : nodeRestriction('Node', range, file, key);
  } catch (error) {
    return [unread(file, causeOf(error))];
  }
}

function firstLineOf(file: string): string | undefined {
  return /^[ \t]*([^#\s][^#\r\n]*)/m.exec(readText(file))?.[1]?.trim();
}

/** Nothing for a range that allows every version, as that says nothing. `key` is missing for a file of versions alone. */
export function nodeRestriction(
  label: string,
  range: unknown,
  file: string,
  key?: string,
  use: 'promise' | 'pin' = 'pin',
): NodeReading[] {
  const name = `${label} ${JSON.stringify(range)}`;
  const text =
    typeof range === 'string' || typeof range === 'number' ? String(range).trim().toLowerCase() : undefined;
  if (text !== undefined && /^(?:[*x]?|system)$/.test(text)) return [];
  const oldest = text && (use === 'pin' ? oldestPinned(text) : oldestNode(text));
  if (!oldest) return [unread(file, `${name} is not a version range`)];
  const remedyFor = (feature: Feature): string | undefined => {
    const first = RUNTIMES.node[feature];
    if (compareVersions(oldest, first) >= 0) return undefined;
    return use === 'pin' ? `raise it to ${first}` : `raise it to ">=${first}"`;
  };
  const spelling = key === undefined ? 'whole-file' : { key, value: range };
  return [
    { kind: 'runtime', platform: 'node', name, file, spelling, remedyFor, oldest, isPin: use === 'pin' },
  ];
}

/** A version manager takes `16` for the last release of that line. Undefined for what names no version. */
export function oldestPinned(range: unknown): string | undefined {
  if ((typeof range !== 'string' && typeof range !== 'number') || /^[*x]?$/.test(String(range)))
    return undefined;
  return oldestNode(
    String(range)
      .toLowerCase()
      .replace(/^v?(\d+)(?:\.x)?$/, '$1.999'),
  );
}

function oldestNode(range: string): string | undefined {
  const line = OLD_LTS_LINES.get(range.replace(/^lts[/-]/, ''));
  return line ?? (RECENT.test(range) ? NEWEST : lowestVersion(range));
}

/** Early packages wrote `"engines": ["node >= 0.4"]`. */
function nodeRangeOf(engines: unknown): unknown {
  if (isRecord(engines)) return engines.node;
  return stringsIn(engines)
    .find((entry) => /^node\b/.test(entry))
    ?.slice('node'.length);
}
