import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';

export const ROOT = path.join(import.meta.dirname, '../..');
export const BIN = path.join(ROOT, 'bin/hasown-codemod.js');
export const TSC = path.join(ROOT, 'node_modules/typescript/lib/tsc.js');
export const NPM = path.join(ROOT, 'test/support/npm.js');

/** A new, empty folder under its real path, which is how the tool reports it. The caller removes it. */
export function temporaryFolder() {
  return fs.realpathSync(fs.mkdtempSync(path.join(os.tmpdir(), 'hasown-codemod-')));
}
