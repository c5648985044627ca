import fs from 'node:fs';
import { TRANSFORM_NAMES } from '../../transforms/index.js';
import { ALLOWABLE } from '../../transforms/reasons.js';
import { attempt, UsageError } from '../base/errors.js';
import { relativePath } from '../base/paths.js';
import { isRecord } from '../config/literals/values.js';
import type { Manifest } from '../config/packages.js';
import type { Selection } from '../files/select.js';
import { TARGETS } from '../targets/features.js';
import type { SourceOptions } from './options.js';

const KEY = 'hasown-codemod';

/** What the "hasown-codemod" key of a package.json can hold. Nothing in it may name code to run. */
export type PackageSettings = Pick<
  SourceOptions,
  'target' | 'only' | 'skip' | 'allow' | 'entries' | 'raiseLib'
> &
  Pick<Selection, 'ignore' | 'include'>;

export class PackageSettingsError extends UsageError {}

interface Rule {
  accepts: (value: unknown) => boolean;
  expected: string;
}

const GLOBS: Rule = {
  accepts: (value) => isListOf(value, (glob) => glob !== '' && !glob.startsWith('!')),
  expected: 'an array of globs, none of them negated',
};

const SWITCH: Rule = { accepts: (value) => typeof value === 'boolean', expected: 'true or false' };

const listFrom = (noun: string, known: readonly string[]): Rule => ({
  accepts: (value) => isListOf(value, (item) => known.includes(item)),
  expected: `an array of ${noun} from ${known.join(', ')}`,
});

const RULES: Record<keyof PackageSettings, Rule> = {
  target: {
    accepts: (value) => TARGETS.some((name) => name === value),
    expected: `one of ${TARGETS.join(', ')}`,
  },
  ignore: GLOBS,
  include: GLOBS,
  only: listFrom('names', TRANSFORM_NAMES),
  skip: listFrom('names', TRANSFORM_NAMES),
  allow: listFrom('codes', ALLOWABLE),
  entries: SWITCH,
  raiseLib: SWITCH,
};

/** Undefined for a package.json without the key. */
export function packageSettingsOf(manifest: Manifest, cwd: string): PackageSettings | undefined {
  if (manifest.error && mayHoldSettings(manifest.file))
    throw new PackageSettingsError(manifest.error.message);
  const written = manifest.fields[KEY];
  if (written === undefined) return undefined;
  const refusal = (cause: string): Error =>
    new PackageSettingsError(`"${KEY}" in ${relativePath(cwd, manifest.file)}: ${cause}`);
  if (!isRecord(written)) throw refusal(`it must be an object, not ${JSON.stringify(written)}`);
  // Editions are often written in capitals, and the flag takes them too.
  const settings =
    typeof written.target === 'string' ? { ...written, target: written.target.toLowerCase() } : written;
  for (const [name, value] of Object.entries(settings)) {
    if (!Object.hasOwn(RULES, name))
      throw refusal(`unknown key ${JSON.stringify(name)}; use ${Object.keys(RULES).join(', ')}`);
    const { accepts, expected } = RULES[name as keyof PackageSettings];
    if (!accepts(value)) throw refusal(`"${name}" must be ${expected}, not ${JSON.stringify(value)}`);
  }
  return settings;
}

/** A stray comma must not switch off an `ignore`. */
function mayHoldSettings(brokenFile: string): boolean {
  return new RegExp(`"${KEY}"\\s*:\\s*\\{`).test(attempt(() => fs.readFileSync(brokenFile, 'utf8')) ?? '');
}

function isListOf(value: unknown, accepts: (item: string) => boolean): boolean {
  return Array.isArray(value) && value.every((item) => typeof item === 'string' && accepts(item));
}
