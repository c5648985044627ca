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

/** Nearly every source file fits, so a scan allocates nothing and needs no size in advance. */
const scratch = Buffer.allocUnsafeSlow(1 << 18);

/** A file's bytes, which the next call may overwrite. */
export function peekBytes(file: string): Buffer {
  let descriptor: number | undefined;
  try {
    descriptor = fs.openSync(file, 'r');
    let filled = 0;
    for (let count = 1; count > 0 && filled < scratch.length; filled += count)
      count = fs.readSync(descriptor, scratch, filled, scratch.length - filled, null);
    if (filled < scratch.length) return scratch.subarray(0, filled);
    refuseOversize(fs.fstatSync(descriptor).size);
    return Buffer.concat([scratch, fs.readFileSync(descriptor)]);
  } catch (error) {
    throw error instanceof FileError ? error : new FileError('access', `cannot read: ${causeOf(error)}`);
  } finally {
    if (descriptor !== undefined) fs.closeSync(descriptor);
  }
}

export function readBytes(file: string): Buffer {
  return Buffer.from(peekBytes(file));
}

/** Undefined if the file is gone, or something else has taken its place. */
export function readIfFile(file: string): Buffer | undefined {
  return attempt(() => (fs.lstatSync(file).isFile() ? fs.readFileSync(file) : undefined));
}
