import fc from 'fast-check';
import { expect, test } from 'vitest';
import { compile, run } from './typed/compile.js';
import { typedMigrator } from './typed/migrator.js';
import { typedProgram } from './typed/program.js';

const numRuns = Number(process.env.TYPED_PROGRAMS ?? 100);
const seed = Number(process.env.SEED ?? 1);

function addedTo(before, after) {
  const left = [...before];
  return after.filter((code) => !left.includes(code) || !left.splice(left.indexOf(code), 1));
}

test(`${numRuns} generated TypeScript programs keep their types and behaviour`, { timeout: 0 }, async () => {
  const migrate = typedMigrator();
  const counts = { 'has-own': 0, 'for-in-keys': 0, 'destructure-defaults': 0, 'type-error': 0 };

  const property = fc.asyncProperty(typedProgram, async (text) => {
    const { findings, output } = await migrate(text);
    for (const { transform, status, reason } of findings) {
      if (status === 'rewritten') counts[transform]++;
      if (reason === 'type-error') counts[reason]++;
    }
    if (output === text) return;

    const [before, after] = [compile(text), compile(output)];
    expect(addedTo(before.errors, after.errors), `no new type error in\n${output}`).toEqual([]);
    expect(after.declarations, `the declarations of\n${output}`).toBe(before.declarations);
    expect(run(after.script), `the behaviour of\n${output}`).toEqual(run(before.script));
    expect(output, 'a cast is true').not.toMatch(/top: string \}\).*\n.*\n.*`\$\{number\}`/);
  });
  await fc.assert(property, {
    numRuns,
    seed,
    includeErrorInReport: true,
    endOnFailure: !!process.env.NO_SHRINK,
  });

  // A migration that did nothing would pass all of the above.
  console.log('typed sites:', counts);
  for (const [name, count] of Object.entries(counts)) expect(count, name).toBeGreaterThan(numRuns / 25);
});
