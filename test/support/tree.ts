import { Engine } from '../../dist/src/engine/engine.js';
import { settingsFrom } from '../../dist/src/settings/options.js';
import { splitBom } from '../../dist/src/source/disk/decoded-text.js';

/** Runs the engine in this process on one file of a folder, and writes nothing. */
export async function migrateIn(folder, name, options = {}) {
  const engine = new Engine(settingsFrom({ cwd: folder.root, target: 'es2022', types: false, ...options }));
  const task = { file: folder.at(name), path: name };
  const { result, text } = await engine.migrateText(task, splitBom(folder.read(name)));
  const verdicts = result.findings.map(({ status, reason }) => [status, reason].join(' ').trim());
  return { ...result, output: text, verdict: result.error ?? verdicts.join() };
}
