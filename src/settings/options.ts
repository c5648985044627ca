import path from 'node:path';
import { TRANSFORM_NAMES, type TransformName } from '../../transforms/index.js';
import { ALLOWABLE, type Difference, UNSAFE } from '../../transforms/reasons.js';
import { UsageError } from '../base/errors.js';
import { TARGETS, type TargetName } from '../targets/features.js';
import type { TargetChoices } from '../targets/file-target.js';

/** Options for migrating one text. Each matches the CLI flag of the same name. */
export interface SourceOptions {
  /** What relative paths start from. Default: the process's working directory. */
  cwd?: string;
  only?: readonly TransformName[];
  skip?: readonly TransformName[];
  unsafe?: boolean;
  /** Reason codes whose rewrites to make although they differ in a known way. */
  allow?: readonly Difference[];
  /** Lines whose held rewrites to make, whatever codes they need, as `FILE:LINE` or `FILE:LINE@HASH`. */
  allowAt?: readonly string[];
  entries?: boolean;
  audit?: boolean;
  target?: TargetName;
  /** For `migratePaths` alone, as the result for one text has no place for the edit of a tsconfig. */
  raiseLib?: boolean;
  /** False turns type checks off. */
  types?: boolean;
  /** False leaves rewritten statements unformatted in a package that uses Prettier. */
  prettier?: boolean;
  /** Files of jscodeshift transforms to run after the built-in ones. */
  plugins?: readonly string[];
}

/** Options with their defaults filled in. Plain data, so that a worker can be given a copy. */
export interface Settings extends TargetChoices {
  cwd: string;
  transforms: TransformName[];
  allowed: Difference[];
  entries: boolean;
  audit: boolean;
  types: boolean;
  prettier: boolean;
  plugins: string[];
  /** Off only to show that the text tests hide nothing. */
  textTest: boolean;
}

/** `canEditConfigs` says whether the run's result can carry the edit of a tsconfig. */
export function settingsFrom(options: SourceOptions, canEditConfigs = false): Settings {
  const { only = TRANSFORM_NAMES, skip = [], allow = [], target } = options;
  for (const name of [...only, ...skip]) requireOneOf('transform', name, TRANSFORM_NAMES);
  if (target !== undefined) requireOneOf('target', target, TARGETS);
  const unliftable = allow.find((code) => !ALLOWABLE.includes(code));
  if (unliftable !== undefined)
    throw new UsageError(`--allow cannot lift '${unliftable}'; use any of ${ALLOWABLE.join(', ')}`);
  const cwd = path.resolve(options.cwd ?? '.');
  return {
    cwd,
    transforms: TRANSFORM_NAMES.filter((name) => only.includes(name) && !skip.includes(name)),
    allowed: ALLOWABLE.filter((code) => allow.includes(code) || (options.unsafe && UNSAFE.includes(code))),
    entries: options.entries ?? false,
    audit: options.audit ?? false,
    target,
    lib: !canEditConfigs ? 'leave' : options.raiseLib ? 'raise' : 'offer',
    types: options.types ?? true,
    prettier: options.prettier ?? true,
    plugins: (options.plugins ?? []).map((file) => path.resolve(cwd, file)),
    textTest: true,
  };
}

function requireOneOf(what: string, value: string, known: readonly string[]): void {
  if (!known.includes(value))
    throw new UsageError(`unknown ${what} '${value}'; use one of ${known.join(', ')}`);
}
