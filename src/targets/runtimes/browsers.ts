import path from 'node:path';
import { remember } from '../../base/collections.js';
import { causeOf } from '../../base/errors.js';
import { ConfigError, readConfig } from '../../config/config-file.js';
import { isRecord } from '../../config/literals/values.js';
import { firstFileIn } from '../../config/repository.js';
import type { Reader, Restriction } from '../restriction.js';
import { listedRuntimes, loadBrowserslist, resolveQueries, runsCode } from './browser-support.js';

/** The nearest browserslist config, over all its environments. */
export const browsers: Reader = ({ cwd, packages }) => {
  const at = (folder: string): Restriction | undefined => {
    const file = firstFileIn(folder, ['.browserslistrc', 'browserslist']);
    if (file)
      return restrictionOf(
        cwd,
        file,
        readConfig(cwd, file, (text) => loadBrowserslist().parseConfig(text)),
      );
    const manifest = packages.at(folder);
    const config = manifest?.fields.browserslist;
    return manifest && config !== undefined ? restrictionOf(cwd, manifest.file, config) : undefined;
  };
  const nearest = remember((folder: string): Restriction | undefined => {
    const parent = path.dirname(folder);
    return at(folder) ?? (parent === folder ? undefined : nearest(parent));
  });
  return (source) => [nearest(path.dirname(source.path)) ?? []].flat();
};

function restrictionOf(cwd: string, file: string, config: unknown): Restriction {
  const spelling = file.endsWith('package.json') ? { key: 'browserslist', value: config } : 'whole-file';
  const setting = {
    kind: 'runtime',
    platform: 'browsers',
    name: 'browserslist',
    file,
    spelling,
    compiler: 'babel',
  } as const;
  const environments = (isRecord(config) ? Object.values(config) : [config]).map((queries): unknown[] =>
    [queries].flat(),
  );
  if (!environments.every((queries) => queries.every((query) => typeof query === 'string')))
    throw new ConfigError(cwd, file, 'browserslist queries must be strings');
  const unread = environments.flat().find(runsCode);
  if (unread)
    return {
      ...setting,
      remedyFor: () => `"${unread}" would run a package's code, so write its queries out`,
    };
  try {
    const list = environments.flatMap((queries) => resolveQueries(queries, file));
    return { ...setting, ...listedRuntimes(list) };
  } catch (error) {
    throw new ConfigError(cwd, file, causeOf(error));
  }
}
