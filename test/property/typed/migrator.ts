import { Engine } from '../../../dist/src/engine/engine.js';
import { settingsFrom } from '../../../dist/src/settings/options.js';
import { splitBom } from '../../../dist/src/source/disk/decoded-text.js';
import { project } from '../../support/cli.js';

export const STRICT = { strict: true, target: 'es2022', lib: ['es2022'], module: 'preserve', types: [] };

/** A function that migrates texts in process, each as the file `name` of one small project. */
export function typedMigrator({ name = 'main.ts', options = {}, files = {} } = {}) {
  const compilerOptions = { ...STRICT, ...options };
  const folder = project({ 'tsconfig.json': { compilerOptions }, [name]: 'export {};', ...files });
  const engine = new Engine(settingsFrom({ cwd: folder.root, target: 'es2022' }));
  return async (text) => {
    const { result, text: output } = await engine.migrateText(
      { file: folder.at(name), path: name },
      splitBom(text),
    );
    if (result.error) throw new Error(`${result.error}\n${text}`);
    return { output, findings: result.findings };
  };
}
