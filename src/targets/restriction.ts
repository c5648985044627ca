import { relativePath } from '../base/paths.js';
import type { Configs } from '../config/configs.js';
import type { Dependency } from '../config/dependencies.js';
import type { LibEdit } from '../config/typescript/lib-edit.js';
import type { Spelling } from '../config/evidence.js';
import type { Source } from '../source/parse.js';
import { compareVersions, type Feature, type Note, type Platform, type Since } from './features.js';

/** Something in a repository's configs that may keep features out of a file. */
export interface Restriction {
  /** `typescript` and a `linter` read the source. A `parser` and the `runtime` get what TypeScript makes of it. */
  kind: 'typescript' | 'linter' | 'parser' | 'runtime';
  /** Such as `engines.node ">=12"`. */
  name: string;
  file: string;
  /** Missing for a default, which the file does not spell out. */
  spelling?: Spelling;
  /** For a runtime that is known to be Node, or a browser. */
  platform?: Platform;
  /** What takes newer syntax out for this runtime: the setting's own tool, or else preset-env if the file has it. */
  compiler?: 'itself' | 'babel';
  /** Set for the Node of a repository's developers, which promises nothing to its users. */
  isPin?: boolean;
  /** For a tsconfig: the edits that would give it `Object.hasOwn`, if --raise-lib can make them. */
  libEdits?: () => LibEdit[] | undefined;
  /** What to change so that a feature is allowed. Undefined if it is allowed already. */
  remedyFor(feature: Feature): string | undefined;
}

/** A config, or a part of one, that might have held a setting. */
export interface Unread {
  kind: 'unread';
  file: string;
  /** Why, as the end of a sentence. */
  cause: string;
}

export type Reading = Restriction | Unread;

/** One kind of setting. It is set up once for a run, and then asked about each file. */
export type Reader = (configs: Configs) => (source: Source) => Reading[];

export function isRuntime(reading: Reading): reading is Restriction {
  return reading.kind === 'runtime';
}

export function raiseFrom(version: string, since: Since): Restriction['remedyFor'] {
  return (feature) => {
    const first = since[feature];
    return first !== undefined && compareVersions(version, first) < 0 ? `raise it to ${first}` : undefined;
  };
}

/** The version of a package as a setting. None if it is no dependency, or its version is not known. */
export function versionRestriction(
  kind: Restriction['kind'],
  name: string,
  dependency: Dependency | undefined,
  since: Since,
): Restriction[] {
  if (!dependency?.version) return [];
  const { manifest, version } = dependency;
  const spelling = { key: dependency.name, value: version };
  const remedyFor = raiseFrom(version, since);
  return [{ kind, name: `${name} ${version}`, file: manifest.file, spelling, remedyFor }];
}

export function unread(file: string, cause: string): Unread {
  return { kind: 'unread', file, cause };
}

export function unreadNote({ file: absolute, cause }: Unread, cwd: string): Note {
  const file = relativePath(cwd, absolute);
  return { kind: 'unread-config', file, text: `${file} could not be read in full: ${cause}.` };
}
