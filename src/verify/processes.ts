import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import { attempt } from '../base/errors.js';

export interface Process {
  id: number;
  parent: number;
  group: number;
  /** It has ended. In a container, nothing may ever collect it. */
  isZombie: boolean;
  /** When it started, in any form that stays the same while it lives. */
  start: string;
}

/** All processes, or the one with an id. Slim Linux images have no `ps`, and Windows has neither that nor /proc. */
export function listProcesses(only?: number): Process[] {
  return (fs.existsSync('/proc/self/stat') ? rowsFromProc(only) : rowsFromPs(only))
    .filter(([, state]) => state)
    .map(([id, state, parent, group, ...start]) => ({
      id: Number(id),
      parent: Number(parent),
      group: Number(group),
      isZombie: state!.startsWith('Z'),
      start: start.join(' '),
    }));
}

function rowsFromProc(only: number | undefined): string[][] {
  const read = (name: string): string => attempt(() => fs.readFileSync(`/proc/${name}`, 'utf8')) ?? '';
  // The start is counted from the last boot.
  const boot = read('sys/kernel/random/boot_id');
  return (only ? [only] : fs.readdirSync('/proc').filter((name) => /^\d+$/.test(name))).map((id) => {
    const fields = read(`${id}/stat`).split(/ \([^]*\) | /);
    return fields[20] ? [...fields.slice(0, 4), boot, fields[20]] : [];
  });
}

function rowsFromPs(only: number | undefined): string[][] {
  const columns = ['pid=', 'stat=', 'ppid=', 'pgid=', 'lstart='].flatMap((column) => ['-o', column]);
  const { status, stdout } = spawnSync('/bin/ps', [only ? `-p${only}` : '-A', ...columns], {
    encoding: 'utf8',
    maxBuffer: Infinity,
    env: { LC_ALL: 'C', TZ: 'UTC' },
  });
  return status === 0 ? stdout.split('\n').map((row) => row.trim().split(/\s+/)) : [];
}
