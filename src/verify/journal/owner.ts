import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import { attempt } from '../../base/errors.js';
import { isAnotherLiveProcess } from '../../source/disk/write.js';
import { tagOf } from './place.js';

/** Tells a live process from any other that has had its id. Undefined once it has ended, and for a zombie. */
export function stampOf(pid: number): string | undefined {
  if (pid <= 0 || (pid !== process.pid && !isAnotherLiveProcess(pid))) return undefined;
  const { state, start } = fs.existsSync('/proc/self/stat') ? fromProc(pid) : fromPs(pid);
  return state?.startsWith('Z') ? undefined : tagOf(start);
}

interface Status {
  state: string | undefined;
  start: string;
}

/** The start is counted from the last boot. */
function fromProc(pid: number): Status {
  const read = (name: string): string => attempt(() => fs.readFileSync(`/proc/${name}`, 'utf8')) ?? '';
  const fields = read(`${pid}/stat`)
    .replace(/^[^]*\) /, '')
    .split(' ');
  return { state: fields[0], start: `${read('sys/kernel/random/boot_id')} ${fields[19]}` };
}

/** Windows has no `ps`, so there the id has to do. */
function fromPs(pid: number): Status {
  const { status, stdout } = spawnSync('/bin/ps', ['-o', 'stat=', '-o', 'lstart=', '-p', String(pid)], {
    encoding: 'utf8',
    env: { LC_ALL: 'C', TZ: 'UTC' },
  });
  const [state, ...start] = status === 0 ? stdout.trim().split(/\s+/) : [];
  return { state, start: start.join(' ') };
}
