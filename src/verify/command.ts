import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { setTimeout } from 'node:timers/promises';
import { stripVTControlCharacters } from 'node:util';
import { HAS_PROCESS_GROUPS, ProcessTree, startWatchdog } from './process-tree.js';

/** A daemon that the command started may hold its pipes open for ever. */
const LAST_OUTPUT_MS = 500;

/** Only the end of the output is kept, and only the end of that is shown. */
const KEPT_BYTES = 256 * 1024;
const SHOWN_LINES = 20;
const LINE_LENGTH = 300;

export interface CommandResult {
  passed: boolean;
  /** How it ended, such as `exit status 1`. */
  ending: string;
  /** The end of what it printed. Untrusted. */
  output: string;
  /** Whether the output has a path in it, or an absolute path that ends in it. */
  names(path: string): boolean;
}

/** Runs a line in the system's shell, and leaves none of its processes behind. Rejects once `signal` aborts. */
export async function runCommand(command: string, cwd: string, signal?: AbortSignal): Promise<CommandResult> {
  signal?.throwIfAborted();
  const watchdog = startWatchdog();
  const shell = spawn(command, {
    cwd,
    shell: true,
    stdio: ['ignore', 'pipe', 'pipe'],
    detached: HAS_PROCESS_GROUPS,
    windowsHide: true,
  });
  if (shell.pid) watchdog?.stdin.write(`${shell.pid}\n`);
  const pipes = [shell.stdout, shell.stderr];
  let tail = Buffer.alloc(0);
  for (const pipe of pipes)
    pipe.on('data', (chunk: Buffer) => (tail = Buffer.concat([tail, chunk]).subarray(-KEPT_BYTES)));
  const closed = new Promise((resolve) => shell.on('close', resolve));
  const processes = new ProcessTree(shell);
  const kill = (): void => processes.kill();
  process.on('exit', kill);
  try {
    await once(shell, 'exit', { signal });
  } finally {
    // A server that one run leaves behind would answer the next with old code.
    await processes.stop();
    watchdog?.kill('SIGKILL');
    process.off('exit', kill);
    await Promise.race([closed, setTimeout(LAST_OUTPUT_MS, undefined, { ref: false })]);
    for (const pipe of pipes) pipe.destroy();
  }
  const { exitCode, signalCode } = shell;
  const said = exitCode === 0 ? '' : stripVTControlCharacters(tail.toString()).replaceAll('\\', '/');
  const names = (path: string): boolean =>
    new RegExp(`(?<![\\w.-])${path.replace(/\W/g, '\\$&')}(?!\\w)`).test(said);
  return {
    passed: exitCode === 0,
    ending: signalCode ?? `exit status ${exitCode}`,
    output: lastLinesOf(tail.toString()),
    names,
  };
}

/** Without blank lines and colours. They may still hold any other character. */
function lastLinesOf(output: string): string {
  const half = LINE_LENGTH / 2;
  return output
    .split(/[\r\n]+/)
    .filter((line) => line.trim())
    .slice(-SHOWN_LINES)
    .map((line) => stripVTControlCharacters(line).trimEnd())
    .map((line) => (line.length > LINE_LENGTH ? `${line.slice(0, half)}…${line.slice(-half)}` : line))
    .join('\n');
}
