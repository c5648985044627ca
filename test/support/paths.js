import path from 'node:path';

export const ROOT = path.join(import.meta.dirname, '../..');
export const BIN = path.join(ROOT, 'bin/hasown-codemod.js');
export const TSC = path.join(ROOT, 'node_modules/typescript/lib/tsc.js');
export const NPM = path.join(ROOT, 'test/support/npm.js');
