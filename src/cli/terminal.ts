import { Chalk, type ChalkInstance } from 'chalk';
import type { Progress } from '../index.js';
import { plural } from '../report/text.js';

const PROGRESS_DELAY_MS = 700;
const PROGRESS_INTERVAL_MS = 100;
const PHASES = { scan: 'Reading', migrate: 'Migrating', write: 'Writing' };

export function chalkFor(stream: NodeJS.WriteStream): ChalkInstance {
  const { FORCE_COLOR, NO_COLOR, TERM } = process.env;
  const isForced = FORCE_COLOR ? !/^(?:0|false)$/.test(FORCE_COLOR) : undefined;
  return new Chalk({ level: (isForced ?? (stream.isTTY && !NO_COLOR && TERM !== 'dumb')) ? 1 : 0 });
}

/** Sentences are wrapped for a terminal alone, so that a log keeps each on one line. */
export function widthOf(stream: NodeJS.WriteStream): number {
  return (stream.isTTY && stream.columns) || Infinity;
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

  update({ phase, done, total, migrated = 0 }: Progress): void {
    if (phase === 'verify') {
      // A run of the command may take minutes, so each gets a line of its own, in a log too.
      const tree = done === 0 ? 'before any change' : `with ${plural(migrated, 'file')} migrated`;
      return this.say(`Verifying, run ${done + 1} of at most ${total}: ${tree}`);
    }
    if (!this.stream.isTTY || process.env.TERM === 'dumb' || Date.now() < this.#nextAt) return;
    this.#nextAt = Date.now() + PROGRESS_INTERVAL_MS;
    this.#isShown = true;
    this.stream.write(`\r\x1b[2K${PHASES[phase]} ${done}/${total} files`);
  }

  /** Prints a line that stays. */
  say(line: string): void {
    this.clear();
    this.stream.write(`${line}\n`);
  }

  clear(): void {
    if (this.#isShown) this.stream.write('\r\x1b[2K');
    this.#isShown = false;
  }
}
