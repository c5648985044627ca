import fc from 'fast-check';
import { expect, test } from 'vitest';
import { project } from '../support/cli.js';
import { migrateIn } from '../support/tree.js';
import { twoFiles } from './grammar/two-files.js';
import { compile, INPUTS, lacksMethod, observe } from './observe.js';

const numRuns = Number(process.env.PROGRAMS ?? 1500) / 5;
const seed = Number(process.env.SEED ?? 1);

/** One text in which `require` gives the other file's exports. */
const linked = (files) => `
const module = { exports: {} }, exports = module.exports, require = () => module.exports;
(() => {\n${files['util.js']}\n})();
${files['main.js']}`;

test(`${numRuns} programs of two files behave the same, and settle in one run`, { timeout: 0 }, async () => {
  const folder = project();
  const migrated = async (files, options) => {
    folder.write(files);
    const outputs = {};
    for (const name of Object.keys(files)) {
      const { output, error } = await migrateIn(folder, name, options);
      expect(error).toBeUndefined();
      outputs[name] = output;
    }
    return outputs;
  };
  let loops = 0;
  const property = fc.asyncProperty(twoFiles, async (files) => {
    const outputs = await migrated(files);
    expect(await migrated(outputs), 'a second run changes nothing').toEqual(outputs);
    const options = { allow: ['key-search', 'override'] };
    const allowed = await migrated(files, options);
    expect(await migrated(allowed, options), 'nor does one with --allow').toEqual(allowed);
    if (outputs['main.js'].includes('of Object.keys')) loops++;

    // The contract lets a wrapper take `o.hasOwnProperty` for the built-in, as its own file shows no other.
    const hasOverride = files['main.js'].includes('hasOwnProperty:');
    const subsets = [{ ...files, 'main.js': outputs['main.js'] }, ...(hasOverride ? [] : [outputs])];
    const before = compile(linked(files));
    for (const text of subsets.map(linked)) {
      const after = compile(text);
      for (const input of INPUTS.filter((input) => !lacksMethod(linked(files), input)))
        expect(await observe(after, input), text).toEqual(await observe(before, input));
    }
  });
  await fc.assert(property, { numRuns, seed, includeErrorInReport: true });

  // A migration that did nothing would pass all of the above.
  expect(loops).toBeGreaterThan(numRuns / 10);
});
