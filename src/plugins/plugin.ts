import { createRequire } from 'node:module';
import path from 'node:path';
import type { API, FileInfo, JSCodeshift, Parser } from 'jscodeshift';
import { causeOf, FileError, UsageError } from '../base/errors.js';
import { isFile, relativePath } from '../base/paths.js';
import type { Edit } from '../editing/text/edit.js';
import { lineEdits } from '../editing/text/line-edits.js';
import { oneLine } from '../report/text.js';
import type { Settings } from '../settings/options.js';
import { isMarkup } from '../source/file-kind.js';
import { findScriptBlocks } from '../source/masks/script-blocks.js';
import type { Source } from '../source/parse.js';
import { contained } from './contain.js';
import { loadModule } from './load-module.js';

/** A team's own jscodeshift transform. */
export interface Plugin {
  name: string;
  editsFor(source: Source): Promise<Edit[]>;
}

interface PluginModule {
  default?: PluginModule;
  parser?: string | Parser;
}

type TransformFunction = (file: FileInfo, api: API, options: object) => unknown;

export async function loadPlugins({ plugins, cwd }: Settings): Promise<Plugin[]> {
  const loaded: Plugin[] = [];
  for (const file of plugins) loaded.push(await loadPlugin(file, cwd));
  return loaded;
}

async function loadPlugin(file: string, cwd: string): Promise<Plugin> {
  const refusal = (cause: string): UsageError =>
    new UsageError(`cannot load the plugin ${relativePath(cwd, file)}: ${cause}`);
  if (!isFile(file)) throw refusal('no such file');
  const namespace = await contained(() => loadModule(file) as Promise<PluginModule | undefined>).catch(
    (error: unknown) => {
      throw refusal(causeOf(error));
    },
  );
  // A module that was compiled to CommonJS has its default export one level further down.
  const layers = [namespace, namespace?.default, namespace?.default?.default];
  const transform = layers.findLast((layer) => typeof layer === 'function') as TransformFunction | undefined;
  if (!transform) throw refusal('it does not export a function');
  const parser = layers.find((layer) => layer?.parser)?.parser;
  const name = `plugin:${path.basename(file)}`;
  const jscodeshift = createRequire(import.meta.url)('jscodeshift') as JSCodeshift;

  const run = async (source: Source, code: string): Promise<unknown> => {
    try {
      const j = jscodeshift.withParser(parser ?? (source.dialect === 'js' ? 'babel' : source.dialect));
      const report = (message: string): void =>
        void process.stderr.write(`${name}: ${oneLine(String(message))}\n`);
      return await contained(() =>
        transform(
          { path: relativePath(process.cwd(), source.path), source: code },
          { j, jscodeshift: j, stats: () => undefined, report },
          {},
        ),
      );
    } catch (error) {
      throw new FileError('rewrite', `${name} failed: ${causeOf(error)}`);
    }
  };

  return {
    name,
    async editsFor(source) {
      const blocks = isMarkup(source.kind)
        ? findScriptBlocks(source.text, source.kind)
        : [{ start: 0, end: source.text.length }];
      const edits: Edit[][] = [];
      for (const block of blocks) {
        const output = await run(source, source.text.slice(block.start, block.end));
        if (output && typeof output !== 'string')
          throw new FileError('rewrite', `${name} returned something other than source text`);
        if (output) edits.push(lineEdits(source, block, output as string));
      }
      return edits.flat();
    },
  };
}
