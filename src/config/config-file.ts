import fs from 'node:fs';
import { createRequire } from 'node:module';
import type * as Yaml from 'yaml';
import { causeOf, FileError } from '../base/errors.js';
import { relativePath } from '../base/paths.js';
import { decode } from '../source/disk/encoding.js';

/** A config that cannot be used. It fails the files that depend on it, since their target is unknown. */
export class ConfigError extends FileError {
  constructor(
    cwd: string,
    readonly file: string,
    readonly fault: string,
  ) {
    super('config', `broken config ${relativePath(cwd, file)}: ${fault}`);
  }
}

export function readConfig<T>(cwd: string, file: string, parse: (text: string) => T): T {
  try {
    return parse(readText(file));
  } catch (error) {
    throw new ConfigError(cwd, file, causeOf(error));
  }
}

export function readText(file: string): string {
  return decode(fs.readFileSync(file)).text;
}

export function parseYaml(text: string): unknown {
  const yaml = createRequire(import.meta.url)('yaml') as typeof Yaml;
  return yaml.parse(text, { merge: true, uniqueKeys: false, logLevel: 'error' });
}
