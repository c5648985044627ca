// Migrates published packages, and compares what they do, or their type errors, before and after.
import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { changedLinesRun } from './coverage.js';
import { ROOT, TSC } from '../support/paths.js';
import { installed, output, printTable, report, scratchFolder, unpack } from '../support/scripts.js';

/** Each has a file in `workloads`. */
const RUN = {
  eslint: '5.16.0',
  handlebars: '4.7.8',
  'js-yaml': '3.14.1',
  lodash: '4.17.21',
  moment: '2.29.4',
  mongoose: '5.13.22',
  sequelize: '4.44.4',
  webpack: '4.47.0',
};
/** These ship strict TypeScript in `src`. */
const COMPILE = { immer: '10.1.1', mobx: '6.13.5', rxjs: '7.8.1', zod: '3.25.76' };

function verdict(isSame, didSomething) {
  if (!isSame || !didSomething) process.exitCode = 1;
  return !isSame ? 'DIFFERENT' : didSomething ? 'same' : 'NOT EXERCISED';
}

const sandbox = scratchFolder();
fs.cpSync(installed('real-code', RUN), sandbox, { recursive: true, verbatimSymlinks: true });
fs.cpSync(path.join(ROOT, 'test/real-code/workloads'), sandbox, { recursive: true });

function checkWorkload([name, version]) {
  const folder = path.join(sandbox, 'node_modules', name);
  const coverage = scratchFolder();
  const before = output(sandbox, process.execPath, `${name}.cjs`);
  const original = scratchFolder();
  fs.cpSync(folder, original, { recursive: true });
  const { summary } = report(folder, '--write');
  const after = output(sandbox, 'env', `NODE_V8_COVERAGE=${coverage}`, process.execPath, `${name}.cjs`);
  const reached = changedLinesRun(original, folder, coverage);
  return [
    `${name} ${version}`,
    summary.rewritten,
    reached,
    before.split('\n').length - 1,
    verdict(before === after, reached > 0),
  ];
}

function checkTypes([name, version]) {
  const folder = scratchFolder();
  unpack(name, version, ['src'], folder);
  for (const file of fs.readdirSync(folder, { recursive: true }))
    if (/tsconfig.*\.json$/.test(file)) fs.rmSync(path.join(folder, file));
  const compilerOptions = { strict: true, target: 'es2022', module: 'preserve', noEmit: true, types: [] };
  fs.writeFileSync(path.join(folder, 'tsconfig.json'), JSON.stringify({ compilerOptions, include: ['src'] }));
  const errors = () => {
    const { stdout } = spawnSync(process.execPath, [TSC], {
      cwd: folder,
      encoding: 'utf8',
      maxBuffer: Infinity,
    });
    return stdout.replace(/\(\d+,\d+\)/g, '').match(/^.*error TS.*/gm) ?? [];
  };
  const before = errors();
  const { rewritten, held } = report(folder, '--write').summary;
  const after = errors();
  return [
    `${name} ${version}`,
    rewritten,
    held,
    before.length,
    after.length,
    verdict(before.join() === after.join(), rewritten > 0),
  ];
}

printTable(
  ['Package', 'Sites rewritten', 'Changed lines run', 'Lines of output', 'Output'],
  Object.entries(RUN).map(checkWorkload),
);
printTable(
  ['Package', 'Sites rewritten', 'Held', 'Errors before', 'Errors after', 'Errors'],
  Object.entries(COMPILE).map(checkTypes),
);
