import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { onTestFinished } from 'vitest';
import { parseFlags } from '../../dist/src/cli/flags.js';
import { migratePaths } from '../../dist/src/index.js';
import { formatJson } from '../../dist/src/report/formats/json.js';
import { BIN, temporaryFolder } from './paths.js';

// The comparison keeps the exported type the same, so that these also serve as TypeScript.
export const OLD = "export const has = (o) => o.hasOwnProperty('a') === true;\n";
export const NEW = "export const has = (o) => Object.hasOwn(o, 'a') === true;\n";
export const HELD = 'export const has = (o, Object) => o.hasOwnProperty(1);\n';

/** `count` files with the same text. */
export function many(count, text = OLD) {
  return Object.fromEntries(
    Array.from({ length: count }, (_, n) => [`f${String(n).padStart(4, '0')}.js`, text]),
  );
}

/** A temporary folder, removed when the test ends. A plain object as a file's content is written as JSON. */
export function project(files = {}) {
  const folder = new Folder(temporaryFolder());
  onTestFinished(() => fs.rmSync(folder.root, { recursive: true, force: true }));
  return folder.write(files);
}

export class Folder {
  constructor(readonly root) {}

  at(name) {
    return path.join(this.root, name);
  }

  write(files) {
    for (const [name, content] of Object.entries(files)) {
      fs.mkdirSync(path.dirname(this.at(name)), { recursive: true });
      const isData = typeof content === 'string' || Buffer.isBuffer(content);
      fs.writeFileSync(this.at(name), isData ? content : JSON.stringify(content));
    }
    return this;
  }

  read(name) {
    return fs.readFileSync(this.at(name), 'utf8');
  }

  /** The bytes of every file outside `.git`, by name. */
  snapshot() {
    const names = fs.readdirSync(this.root, { recursive: true }).filter((name) => !name.startsWith('.git/'));
    const files = names.sort().filter((name) => fs.lstatSync(this.at(name)).isFile());
    return Object.fromEntries(files.map((name) => [name, fs.readFileSync(this.at(name), 'latin1')]));
  }

  exec(command, args, { env, cwd = '.', ...options } = {}) {
    const { status, signal, stdout, stderr, error } = spawnSync(command, args, {
      cwd: this.at(cwd),
      env: { ...process.env, ...env },
      maxBuffer: Infinity,
      ...options,
    });
    if (error) throw error;
    return { status, signal, bytes: stdout, stdout: stdout.toString(), stderr: stderr.toString() };
  }

  /** Like `exec`, for a step that must work. */
  must(command, args, options) {
    const { status, stdout, stderr } = this.exec(command, args, options);
    if (status !== 0) throw new Error(`${command} ${args.join(' ')}\n${stdout}${stderr}`);
    return stdout;
  }

  /** Runs the real binary. */
  run(args = [], options = {}) {
    return this.exec(process.execPath, [BIN, ...args], options);
  }

  /** Runs a shell script in which `hasown-codemod` is the real binary. */
  shell(script, options) {
    const prelude = `hasown-codemod() { "${process.execPath}" "${BIN}" "$@"; }\n`;
    return this.exec('bash', ['-c', prelude + script], options);
  }

  /** The JSON report for these flags. The run is in this process, unless it needs an environment of its own. */
  async report(args = [], { cwd = '.', env } = {}) {
    if (env) return JSON.parse(this.must(process.execPath, [BIN, '-f', 'json', ...args], { cwd, env }));
    const flags = parseFlags(args);
    return JSON.parse(formatJson(await migratePaths(flags.paths, { ...flags, cwd: this.at(cwd) })));
  }

  async changed(args, options) {
    return (await this.report(args, options)).files.flatMap(({ path, changed }) => (changed ? [path] : []));
  }

  /** Each site's reason code, or `rewritten`, by file. */
  async verdicts(args) {
    const verdictOf = ({ reason, status }) => reason ?? status;
    const { files } = await this.report(args);
    return Object.fromEntries(
      files.map(({ path, error, findings }) => [path, error ?? findings.map(verdictOf).join()]),
    );
  }

  /** Like `report`, from the real binary, with its exit status and its summary. */
  runForJson(args = [], options = {}) {
    const { stdout, stderr, status } = this.run(['--format', 'json', ...args], options);
    if (!stdout) throw new Error(stderr);
    return { ...JSON.parse(stdout), status, stderr };
  }

  git(...args) {
    return this.must('git', args);
  }

  commit() {
    if (!fs.existsSync(this.at('.git'))) this.git('init', '--quiet', '--initial-branch=main');
    this.git('add', '--all');
    this.git('commit', '--quiet', '--allow-empty', '--message=files');
    return this;
  }
}
