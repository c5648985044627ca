export { TRANSFORM_NAMES, type TransformName } from '../transforms/index.js';
export type { Difference, Reason } from '../transforms/reasons.js';
export { UsageError, VerifyError } from './base/errors.js';
export { migratePaths, type MigratePathsOptions } from './library/migrate-paths.js';
export type { Progress } from './library/progress.js';
export { migrateSource, type MigrateSourceOptions, type SourceResult } from './library/migrate-source.js';
export type { SourceOptions } from './settings/options.js';
export type { Limit, TargetName } from './targets/features.js';
export type { Shard } from './files/shard.js';
export type { Evidence } from './config/evidence.js';
export type {
  Decision,
  FileResult,
  Finding,
  PackageReport,
  Replacement,
  Report,
  Summary,
  Verification,
} from './report/model.js';
