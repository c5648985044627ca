// Takes safety checks out of a copy of the build, one at a time, and expects the differential test to notice.
import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { ROOT } from '../support/paths.js';
import { printTable, scratchFolder } from '../support/scripts.js';

/** The check, its file, and the function there that is made to give a fixed answer. */
const CHECKS = [
  ['a loop source may be null', 'src/analysis/nullness/nullness.js', 'isShownNonNull', true],
  ['`Object` may be shadowed', 'transforms/has-own/call.js', 'holdForPlace', undefined],
  ['a `var` may not be set yet', 'src/analysis/scope/hoisting.js', 'isSetBefore', true],
  ['the file may remove other keys', 'transforms/for-in-keys/hazards/removal.js', 'removalDuring', undefined],
  [
    'the caller may remove keys',
    'transforms/for-in-keys/hazards/callbacks.js',
    'handOverToCaller',
    undefined,
  ],
  [
    'the object may be replaced',
    'transforms/for-in-keys/hazards/replacement.js',
    'replacementDuring',
    undefined,
  ],
  ['a counter may not be a number', 'transforms/for-in-keys/forms/counting.js', 'holdsNumber', true],
  [
    'the key may be read after the loop',
    'transforms/for-in-keys/hazards/key-reads.js',
    'isKeyReadAfter',
    false,
  ],
  ['`{}` may inherit the key', 'transforms/destructure-defaults/rules/plan.js', 'emptyObjectMayHave', false],
  ['a default may not run earlier', 'transforms/destructure-defaults/rules/order.js', 'canRunEarlier', true],
  ['a guard may be optional', 'transforms/destructure-defaults/reading/guards.js', 'stopsEarly', true],
];

const copy = scratchFolder();
for (const name of ['dist', 'test', 'package.json', 'vitest.config.js'])
  fs.cpSync(path.join(ROOT, name), path.join(copy, name), { recursive: true });
fs.symlinkSync(path.join(ROOT, 'node_modules'), path.join(copy, 'node_modules'));

/** After how many programs the test failed; undefined if it passed. */
function programsUntilFailure() {
  const { status, stdout, stderr } = spawnSync('npx', ['vitest', 'run', '--mode', 'slow', 'differential'], {
    cwd: copy,
    encoding: 'utf8',
    env: { ...process.env, NO_SHRINK: '1' },
  });
  const count = /Property failed after (\d+) tests/.exec(stdout + stderr)?.[1];
  if (status !== 0 && !count) throw new Error(`the test did not run:\n${stdout}${stderr}`);
  return count;
}

if (programsUntilFailure()) throw new Error('the test fails with every check in place');
const results = CHECKS.map(([check, name, functionName, answer]) => {
  const file = path.join(copy, 'dist', name);
  const original = fs.readFileSync(file, 'utf8');
  const broken = original.replace(new RegExp(`function ${functionName}\\(.*\\) \\{`), `$& return ${answer};`);
  if (broken === original) throw new Error(`${name} has no function ${functionName}`);
  fs.writeFileSync(file, broken);
  const count = programsUntilFailure();
  fs.writeFileSync(file, original);
  if (!count) process.exitCode = 1;
  return [check, count ?? 'NOT CAUGHT'];
});
printTable(['Check taken out', 'Caught at program'], results);
