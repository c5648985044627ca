// The last step of the build.
import os from 'node:os';
import { migrateSource } from '../index.js';
import codeCache from './code-cache.cjs';
import { tuneForShortRun } from './tuning.js';

const SAMPLE = `
export class Copier<T extends object> {
  constructor(private readonly options: { size?: number }) {}
  copy(from: T, to: T): number[] {
    const size = this.options.size !== undefined ? this.options.size : 1;
    for (const key in from) if (from.hasOwnProperty(key)) to[key] = from[key];
    return [size].map((each) => each + 1);
  }
}`;

tuneForShortRun();
await migrateSource(SAMPLE, { cwd: os.tmpdir(), path: 'sample.ts', target: 'es2022' });
codeCache.save();
