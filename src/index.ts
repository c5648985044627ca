export { TRANSFORM_NAMES, type TransformName } from '../transforms/index.js';
export type { Reason } from '../transforms/reasons.js';
export { UsageError } from './errors.js';
export { migratePaths, type MigratePathsOptions, type Progress } from './migrate-paths.js';
export { migrateSource, type MigrateSourceOptions, type SourceResult } from './migrate-source.js';
export type { SourceOptions } from './options.js';
export type { Limit, TargetName } from './project/features.js';
export type { Shard } from './project/shard.js';
export type { FileResult, Finding, PackageReport, Replacement, Report, Summary } from './report/model.js';
