import { migrateSource, type MigrateSourceOptions, type SourceResult } from '../library/migrate-source.js';

export default function migrate([source, options]: [string, MigrateSourceOptions]): Promise<SourceResult> {
  return migrateSource(source, options);
}
