// Usage: npm run bench -- [peers copies shapes workspaces typescript folders] [--folder DIR]... [--against BIN]
// --folder adds a folder to time, in dry runs. --against names another build's bin/hasown-codemod.js, which takes
// turns with this one on the TypeScript packages and on those folders. RUNS sets the number of rounds.
import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { parseArgs } from 'node:util';
import { printTable, report, scratchFolder } from '../support/scripts.js';
import { layOutCorpus, layOutTypeScript, TYPESCRIPT_PACKAGES } from './corpus.js';
import { measure } from './measure.js';
import { SHAPES, TYPED_SHAPES } from './shapes.js';
import { commandOf, OURS, tools } from './tools.js';
import { layOutWorkspace, MODULE_SYSTEMS } from './workspace.js';

const { values: flags, positionals } = parseArgs({
  options: { folder: { type: 'string', multiple: true, default: [] }, against: { type: 'string' } },
  allowPositionals: true,
});
/** npm runs a script in the project's root, wherever it was called. */
const given = (name) => path.resolve(process.env.INIT_CWD ?? '.', name);

const COUNTED = ['has-own', 'for-in-keys', 'destructure-defaults'];

const figures = ({ seconds, megabytes }) => [`${seconds.toFixed(2)} s`, `${megabytes.toFixed(0)} MB`];
const ratio = (a, b) => `${(a / b).toFixed(2)}×`;

/** The sites of each kind that are left, as this tool finds them. */
function sitesIn(folder) {
  const findings = report(folder).files.flatMap((file) => file.findings);
  return COUNTED.map((name) => findings.filter(({ transform }) => transform === name).length);
}

function peers() {
  const all = tools();
  const cwd = layOutCorpus(scratchFolder());
  const before = sitesIn(cwd);
  const results = measure(all.map((tool) => ({ ...tool, cwd, command: [...tool.command, ...tool.dry] })));
  const biome = results[all.findIndex(({ name }) => name.includes('biome'))];
  const rows = all.map(({ name, command: [program, ...args], fix }, index) => {
    const copy = layOutCorpus(scratchFolder());
    spawnSync(program, [...args, ...fix], { cwd: copy, stdio: 'ignore' });
    const fixed = sitesIn(copy).map((left, kind) => before[kind] - left);
    return [name, ...figures(results[index]), ratio(results[index].seconds, biome.seconds), ...fixed];
  });
  const kinds = COUNTED.map((name, kind) => `${name} fixed, of ${before[kind]}`);
  printTable(['Tool', 'Time', 'Peak memory', 'Time against Biome', ...kinds], rows);
}

function growth(name, smallFolder, largeFolder) {
  const [small, large] = measure([smallFolder, largeFolder].map((cwd) => ({ cwd, command: OURS })));
  const grew = [ratio(large.seconds, small.seconds), ratio(large.megabytes, small.megabytes)];
  return [name, figures(small).join(', '), figures(large).join(', '), grew.join(', ')];
}

function copies() {
  const row = growth('corpus', layOutCorpus(scratchFolder()), layOutCorpus(scratchFolder(), 10));
  printTable(['Input', 'One copy', 'Ten copies', 'Growth'], [row]);
}

function shapes() {
  const holding = (name, text) => {
    const folder = scratchFolder();
    fs.writeFileSync(path.join(folder, name), text);
    if (name.endsWith('.ts'))
      fs.writeFileSync(path.join(folder, 'tsconfig.json'), '{ "compilerOptions": { "strict": true } }');
    return folder;
  };
  const rowsFor = (file, makers) =>
    Object.entries(makers).map(([name, make]) =>
      growth(name, holding(file, make(1000)), holding(file, make(10_000))),
    );
  const rows = [...rowsFor('input.js', SHAPES), ...rowsFor('input.ts', TYPED_SHAPES)];
  printTable(['One file of', '1,000', '10,000', 'Growth'], rows);
}

function workspaces() {
  const rows = Object.entries(MODULE_SYSTEMS).map(([name, textsFor]) =>
    growth(name, ...[40, 400].map((count) => layOutWorkspace(scratchFolder(), count, textsFor))),
  );
  printTable(['Packages with a wrapper, in', '40', '400', 'Growth'], rows);
}

/** Times each folder, named on the command line so that it is migrated even if it looks like build output. */
function compareOn(inputs) {
  const builds = [['this', OURS], ...(flags.against ? [['other', commandOf(given(flags.against))]] : [])];
  const rows = inputs.flatMap(([name, folder]) => {
    const results = measure(
      builds.map(([, command]) => ({
        cwd: path.dirname(folder),
        command: [...command, path.basename(folder)],
      })),
    );
    return results.map((result, index) => [
      name,
      builds[index][0],
      ...figures(result),
      `${result.processorSeconds.toFixed(2)} s`,
      /Would rewrite (\d+) site/.exec(result.stderr)?.[1] ?? 0,
      ratio(result.seconds, results.at(-1).seconds),
    ]);
  });
  const last = builds.at(-1)[0];
  printTable(
    ['Input', 'Build', 'Time', 'Peak memory', 'Processor time', 'Sites rewritten', `Time against ${last}`],
    rows,
  );
}

function typescript() {
  compareOn(
    TYPESCRIPT_PACKAGES.map(([name, version]) => [
      `${name} ${version}`,
      layOutTypeScript(scratchFolder(), name, version),
    ]),
  );
}

function folders() {
  if (flags.folder.length > 0) compareOn(flags.folder.map((name) => [name, given(name)]));
}

const PARTS = { peers, copies, shapes, workspaces, typescript, folders };
const wanted = positionals.length > 0 ? positionals : Object.keys(PARTS);
if (!wanted.every((name) => Object.hasOwn(PARTS, name)))
  throw new Error(`the parts are: ${Object.keys(PARTS).join(', ')}`);
console.log(`${os.cpus()[0].model}, ${os.availableParallelism()} cores, Node ${process.versions.node}\n`);
for (const name of wanted) PARTS[name]();
