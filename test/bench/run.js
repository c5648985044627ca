// Usage: npm run bench [-- peers copies shapes]
import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { printTable, report, scratchFolder } from '../support/scripts.js';
import { layOutCorpus } from './corpus.js';
import { measure } from './measure.js';
import { SHAPES } from './shapes.js';
import { OURS, tools } from './tools.js';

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
  const rows = all.map(({ name, command: [program, ...args], fix }, index) => {
    const copy = layOutCorpus(scratchFolder());
    spawnSync(program, [...args, ...fix], { cwd: copy, stdio: 'ignore' });
    const fixed = sitesIn(copy).map((left, kind) => before[kind] - left);
    return [name, ...figures(results[index]), ratio(results[index].seconds, results[1].seconds), ...fixed];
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
  const holding = (text) => {
    const folder = scratchFolder();
    fs.writeFileSync(path.join(folder, 'input.js'), text);
    return folder;
  };
  const rows = Object.entries(SHAPES).map(([name, make]) =>
    growth(name, holding(make(1000)), holding(make(10_000))),
  );
  printTable(['One file of', '1,000', '10,000', 'Growth'], rows);
}

const PARTS = { peers, copies, shapes };
const wanted = process.argv.length > 2 ? process.argv.slice(2) : Object.keys(PARTS);
if (!wanted.every((name) => Object.hasOwn(PARTS, name)))
  throw new Error(`the parts are: ${Object.keys(PARTS).join(', ')}`);
console.log(`${os.cpus()[0].model}, ${os.availableParallelism()} cores, Node ${process.versions.node}\n`);
for (const name of wanted) PARTS[name]();
