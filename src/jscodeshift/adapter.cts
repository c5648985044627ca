import fs = require('node:fs');
import piscina = require('piscina');
import type { API, FileInfo } from 'jscodeshift';
import type { SourceOptions, SourceResult, TransformName } from '../index.js' with {
  'resolution-mode': 'import',
};

type Adapter = (file: FileInfo, api: API, options: Record<string, unknown>) => Promise<string>;

/** The runner passes every module that its own thread requires through Babel, which cannot compile ts-morph. */
const library = new piscina.Piscina({
  filename: `${__dirname}/library-thread.js`,
  minThreads: 1,
  maxThreads: 1,
});

/** A jscodeshift transform that hands each file to the library. It is CommonJS, as the runner loads it with `require`. */
function adapt(only?: TransformName): Adapter {
  return async ({ path, source }, api, options) => {
    // The runner reads and writes every file as UTF-8, which would destroy any other encoding.
    if (
      source.includes('\uFFFD') &&
      fs.existsSync(path) &&
      !fs.readFileSync(path).equals(Buffer.from(source))
    ) {
      throw new Error('the file is not UTF-8; migrate it with the hasown-codemod command');
    }

    const isOn = (flag: unknown): boolean => flag === true || flag === 'true';
    const isLeftOn = (name: string): boolean =>
      options[name] === undefined ? !isOn(options[`no-${name}`]) : isOn(options[name]);
    const settings = {
      path,
      only: only && [only],
      target: options.target as SourceOptions['target'],
      allow:
        typeof options.allow === 'string' ? (options.allow.split(',') as SourceOptions['allow']) : undefined,
      unsafe: isOn(options.unsafe),
      entries: options.entries === undefined ? undefined : isOn(options.entries),
      raiseLib: isOn(options.raiseLib ?? options['raise-lib']),
      types: isLeftOn('types'),
      prettier: isLeftOn('prettier'),
    };
    const { output, error, findings } = (await library.run([source, settings])) as SourceResult;
    if (error) throw new Error(error);
    for (const { status, line, column, reason, message } of findings) {
      if (reason) api.report?.(`${line}:${column} ${status} (${reason}): ${message}`);
    }
    return output;
  };
}

export = adapt;
