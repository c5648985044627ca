import fs from 'node:fs';
import { attempt, causeOf, FileError } from '../../base/errors.js';

const MAX_MEGABYTES = 20;

export function refuseOversize(byteLength: number): void {
  if (byteLength <= MAX_MEGABYTES * 1e6) return;
  const size = (byteLength / 1e6).toFixed(1);
  throw new FileError(
    'size',
    `too large: ${size} MB is over the ${MAX_MEGABYTES} MB limit; pass --ignore to skip it`,
  );
}

export function readBytes(file: string): Buffer {
  try {
    refuseOversize(fs.statSync(file).size);
    return fs.readFileSync(file);
  } catch (error) {
    throw error instanceof FileError ? error : new FileError('access', `cannot read: ${causeOf(error)}`);
  }
}

/** Undefined if the file is gone, or something else has taken its place. */
export function readIfFile(file: string): Buffer | undefined {
  return attempt(() => (fs.lstatSync(file).isFile() ? fs.readFileSync(file) : undefined));
}
