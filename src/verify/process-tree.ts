import { type ChildProcess, type ChildProcessByStdio, spawn, spawnSync } from 'node:child_process';
import path from 'node:path';
import type { Writable } from 'node:stream';
import { setTimeout } from 'node:timers/promises';
import { attempt } from '../base/errors.js';
import { listProcesses, type Process } from './processes.js';

/** How long processes get to clean up after SIGTERM, and to vanish after SIGKILL. */
const GRACE_MS = 2000;
const POLL_MS = 25;

export const HAS_PROCESS_GROUPS = process.platform !== 'win32';

/** A shell that leads its own process group, and everything that it has started. */
export class ProcessTree {
  readonly #groups: Set<number>;

  constructor(private readonly shell: ChildProcess) {
    this.#groups = new Set(shell.pid === undefined ? [] : [shell.pid]);
  }

  /** Asks the processes to end, and kills those that do not. */
  async stop(): Promise<void> {
    if (!HAS_PROCESS_GROUPS) return this.kill();
    for (const signal of ['SIGTERM', 'SIGKILL'] as const) {
      this.#signal(signal);
      const deadline = Date.now() + GRACE_MS;
      while (this.#survey().length > 0 && Date.now() < deadline) await setTimeout(POLL_MS);
    }
  }

  /** Does not wait, so it also serves while this process exits. */
  kill(): void {
    if (HAS_PROCESS_GROUPS) return this.#signal('SIGKILL');
    const { pid, exitCode, signalCode } = this.shell;
    // Windows soon gives the id of a finished process to another.
    if (pid === undefined || exitCode !== null || signalCode !== null) return;
    // A bare name would be looked for in the working directory first.
    const taskkill = path.join(process.env.SystemRoot ?? 'C:\\Windows', 'System32', 'taskkill.exe');
    spawnSync(taskkill, ['/pid', String(pid), '/t', '/f'], { windowsHide: true });
  }

  #signal(signal: NodeJS.Signals): void {
    this.#survey();
    for (const group of this.#groups) if (!signalGroup(group, signal)) this.#groups.delete(group);
  }

  /** The tree's live processes. A test runner may start groups of its own, which are learnt of on the way. */
  #survey(): Process[] {
    if (![...this.#groups].some((group) => signalGroup(group, 0))) return [];
    const all = listProcesses().filter(({ isZombie }) => !isZombie);
    for (;;) {
      const members = all.filter(({ group }) => this.#groups.has(group));
      const ids = new Set(members.map(({ id }) => id));
      const strays = all.filter(({ id, parent }) => ids.has(parent) && !ids.has(id));
      if (strays.length === 0) return members;
      for (const { group } of strays) this.#groups.add(group);
    }
  }
}

/**
 * A shell that reads the id of a process group, and kills the group when its input closes. The system closes that when
 * this process dies, so not even SIGKILL leaves a command at work on the files that the next run restores.
 */
export function startWatchdog(): ChildProcessByStdio<Writable, null, null> | undefined {
  if (!HAS_PROCESS_GROUPS) return undefined;
  const script = 'read group || exit; read rest; kill -s KILL -- "-$group"';
  const watchdog = spawn(script, { shell: true, stdio: ['pipe', 'ignore', 'ignore'], detached: true });
  for (const emitter of [watchdog, watchdog.stdin]) emitter.on('error', () => undefined);
  return watchdog;
}

/** False if the group is gone, or is not ours to signal. */
function signalGroup(group: number, signal: NodeJS.Signals | 0): boolean {
  return attempt(() => process.kill(-group, signal)) ?? false;
}
