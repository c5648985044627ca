import os from 'node:os';
import path from 'node:path';
import { Engine } from '../../dist/src/engine/engine.js';
import { settingsFrom } from '../../dist/src/settings/options.js';
import { splitBom } from '../../dist/src/source/disk/decoded-text.js';

/** A folder that does not exist, so that no config of this repository applies. */
const cwd = path.join(os.tmpdir(), 'hasown-codemod-no-project');

/** Runs the engine on one text, with the text tests on unless `textTest` is false. */
export async function migrate(text, { name = 'input.js', textTest = true, ...options } = {}) {
  const engine = new Engine({ ...settingsFrom({ cwd, target: 'es2022', ...options }), textTest });
  const { result, text: output } = await engine.migrateText(
    { file: path.join(cwd, name), path: name },
    splitBom(text),
  );
  return { ...result, output };
}
