import { readText } from './config-file.js';
import { firstFileIn } from './repository.js';

/** Whether a folder's .flowconfig has files checked without a `@flow` comment too. Undefined if it has none. */
export function flowChecksAllAt(folder: string): boolean | undefined {
  const file = firstFileIn(folder, ['.flowconfig']);
  return file === undefined ? undefined : /^all\s*=\s*true/m.test(readText(file));
}
