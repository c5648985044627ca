import { Chalk, type ChalkInstance } from 'chalk';
import type { Progress } from '../index.js';

const PROGRESS_DELAY_MS = 700;
const PROGRESS_INTERVAL_MS = 100;
const PHASES = { scan: 'Reading', migrate: 'Migrating', write: 'Writing' };

export function chalkFor(stream: NodeJS.WriteStream): ChalkInstance {
  const { FORCE_COLOR, NO_COLOR, TERM } = process.env;
  const isForced = FORCE_COLOR ? !/^(?:0|false)$/.test(FORCE_COLOR) : undefined;
  return new Chalk({ level: (isForced ?? (stream.isTTY && !NO_COLOR && TERM !== 'dumb')) ? 1 : 0 });
}

/** Resolves once the data has left the process, or to false if the reader has gone. */
export function print(stream: NodeJS.WriteStream, data: string | Uint8Array): Promise<boolean> {
  return new Promise((resolve, reject) => {
    stream.write(data, (error) => (!error || isClosedPipe(error) ? resolve(!error) : reject(error)));
  });
}

function isClosedPipe(error: NodeJS.ErrnoException): boolean {
  return error.code === 'EPIPE' || error.code === 'ERR_STREAM_DESTROYED';
}

/** A line that rewrites itself, once a run has lasted long enough to need one. */
export class ProgressLine {
  #nextAt = Date.now() + PROGRESS_DELAY_MS;
  #isShown = false;

  constructor(private readonly stream: NodeJS.WriteStream) {}

  update({ phase, done, total }: Progress): void {
    if (!this.stream.isTTY || process.env.TERM === 'dumb' || Date.now() < this.#nextAt) return;
    this.#nextAt = Date.now() + PROGRESS_INTERVAL_MS;
    this.#isShown = true;
    this.stream.write(`\r\x1b[2K${PHASES[phase]} ${done}/${total} files`);
  }

  clear(): void {
    if (this.#isShown) this.stream.write('\r\x1b[2K');
  }
}
