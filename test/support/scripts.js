// Shared by the on-demand checks, which run under plain Node.
import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { BIN, NPM, temporaryFolder } from './paths.js';

/** A folder for third-party code that is worth keeping between runs, outside the repository. */
function cacheFolder(name) {
  const folder = path.join(
    process.env.XDG_CACHE_HOME ?? path.join(os.homedir(), '.cache'),
    'hasown-codemod',
    name,
  );
  fs.mkdirSync(folder, { recursive: true });
  return folder;
}

const scratch = temporaryFolder();
process.on('exit', () => fs.rmSync(scratch, { recursive: true, force: true }));

/** A folder that goes when the process ends. */
export function scratchFolder() {
  return fs.mkdtempSync(scratch + path.sep);
}

/** What a command prints; it throws if the command fails. */
export function output(cwd, command, ...args) {
  return execFileSync(command, args, { cwd, encoding: 'utf8', maxBuffer: Infinity, stdio: 'pipe' });
}

/** Installs exact versions, with no install scripts, and gives the folder. */
export function installed(name, dependencies) {
  const folder = cacheFolder(name);
  fs.writeFileSync(path.join(folder, 'package.json'), JSON.stringify({ private: true, dependencies }));
  output(folder, process.execPath, NPM, 'install', '--ignore-scripts');
  return folder;
}

/** Unpacks a published package, or some of its folders, without its dependencies. */
export function unpack(name, version, folders, destination) {
  const cache = cacheFolder('archives');
  const archive = path.join(cache, `${name.replace('@', '').replace('/', '-')}-${version}.tgz`);
  if (!fs.existsSync(archive)) output(cache, process.execPath, NPM, 'pack', `${name}@${version}`);
  const members = folders ? ['package.json', ...folders].map((member) => `package/${member}`) : [];
  fs.mkdirSync(destination, { recursive: true });
  output(destination, 'tar', 'xzf', archive, '--strip-components=1', '--no-same-owner', ...members);
}

/** The JSON report of a run with --target es2022. */
export function report(cwd, ...args) {
  return JSON.parse(output(cwd, process.execPath, BIN, '--target', 'es2022', '--format', 'json', ...args));
}

export function printTable(headings, rows) {
  console.log(
    [headings, headings.map(() => '---'), ...rows].map((row) => `| ${row.join(' | ')} |\n`).join(''),
  );
}
