import fs from 'node:fs';
import path from 'node:path';
import { pathToFileURL } from 'node:url';
import { Packages } from '../config/packages.js';
import { isFormatError, requireThroughBabel } from './babel-modules.js';

/** A plugin's exports. Only Node can run `import.meta` and top-level `await`, and only Babel can strip types. */
export async function loadModule(named: string): Promise<unknown> {
  const file = fs.realpathSync(named);
  const natively = (): Promise<unknown> => import(pathToFileURL(file).href);
  const compiled = (): unknown => requireThroughBabel(file);
  const [first, second] = isDeclaredEsm(file) ? [natively, compiled] : [compiled, natively];
  try {
    return await first();
  } catch (error) {
    if (!isFormatError(error)) throw error;
    try {
      return await second();
    } catch (secondError) {
      throw isFormatError(secondError) ? error : secondError;
    }
  }
}

function isDeclaredEsm(file: string): boolean {
  const folder = path.dirname(file);
  if (file.endsWith('.js')) return new Packages(folder).around(folder)[0]?.fields.type === 'module';
  return file.endsWith('.mjs');
}
