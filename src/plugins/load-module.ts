import fs from 'node:fs';
import { createRequire } from 'node:module';
import path from 'node:path';
import { remember } from '../base/collections.js';
import { readText } from '../config/config-file.js';
import { locate } from '../config/repository.js';

const EXTENSIONS = ['.js', '.jsx', '.es6', '.es', '.mjs', '.cjs', '.ts', '.tsx', '.mts', '.cts'];

/** A plugin's exports. As under the jscodeshift runner, types are stripped from it and from what it imports. */
export const loadModule = remember(async (named: string): Promise<unknown> => {
  const { createJiti } = await import('jiti');
  const filename = fs.realpathSync(named);
  const runner = createRequire(import.meta.url).resolve('jscodeshift/package.json');
  const stripFlow: unknown = createRequire(runner)('@babel/preset-flow');
  const jiti = createJiti(filename, {
    fsCache: false,
    extensions: EXTENSIONS,
    // A project that runs this tool through npx may have no jscodeshift of its own.
    alias: locate('jscodeshift', filename) ? {} : { jscodeshift: path.dirname(runner) },
    transformOptions: {
      babel: {
        sourceType: 'unambiguous',
        parserOpts: { allowReturnOutsideFunction: true },
        overrides: [{ exclude: /\.[cm]?tsx?$/, presets: [stripFlow] }],
      },
    },
  });
  try {
    return await jiti.evalModule(readText(filename), { filename, async: true, forceTranspile: true });
  } catch (cause) {
    if (!(cause instanceof Error)) throw cause;
    // The place of a syntax error is on a second line, which a report would cut off.
    throw new Error(cause.message.replace(/\s*\n (?=\S)/, ' at '), { cause });
  }
});
