import { causeOf } from '../../base/errors.js';
import { parseYaml, readText } from '../config-file.js';
import { firstFileIn } from '../repository.js';
import { parseLiteral, readScript } from './script-config.js';
import { Unknown } from './values.js';

/**
 * What a config in JavaScript, TypeScript, JSON, JSON5 or YAML holds. It is never run, and this never throws: a file
 * that cannot be read gives an Unknown with a `problem`.
 */
export function readValue(file: string): unknown {
  try {
    if (/\.[cm]?[jt]s$/.test(file)) return readScript(file);
    const text = readText(file);
    if (/\.ya?ml$/.test(file)) return parseYaml(text);
    return /\.json[c5]?$/.test(file) ? parseJson(text) : parseJsonOrYaml(text);
  } catch (error) {
    return new Unknown({ problem: causeOf(error) });
  }
}

function parseJson(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch {
    return text.trim() ? parseLiteral(text) : undefined;
  }
}

/** For a name such as `.eslintrc`, which does not tell. YAML takes nearly all JSON too, but not its comments. */
function parseJsonOrYaml(text: string): unknown {
  const isJson = /^\s*(?:\{\s*["}]|\/[/*])/.test(text) || /^\s*\{[^]*\s\/[/*]/.test(text);
  try {
    return isJson ? parseJson(text) : parseYaml(text);
  } catch {
    return isJson ? parseYaml(text) : parseJson(text);
  }
}

/** A config, and what it holds. */
export interface FoundConfig {
  file: string;
  value: unknown;
}

/** The first of some files that a folder holds. */
export function configIn(folder: string, names: readonly string[]): FoundConfig | undefined {
  const file = firstFileIn(folder, names);
  return file === undefined ? undefined : { file, value: readValue(file) };
}
