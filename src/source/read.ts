import fs from 'node:fs';
import { causeOf, FileError } from '../errors.js';

const MAX_MEGABYTES = 20;

export function refuseOversize(byteLength: number): void {
  if (byteLength <= MAX_MEGABYTES * 1e6) return;
  const size = (byteLength / 1e6).toFixed(1);
  throw new FileError(
    `too large: ${size} MB is over the ${MAX_MEGABYTES} MB limit; pass --ignore to skip it`,
  );
}

export function readBytes(file: string): Buffer {
  let descriptor: number | undefined;
  try {
    descriptor = fs.openSync(file, 'r');
    const { size } = fs.fstatSync(descriptor);
    refuseOversize(size);
    const bytes = Buffer.allocUnsafe(size);
    let filled = 0;
    for (let count = 1; count > 0 && filled < size; filled += count) {
      count = fs.readSync(descriptor, bytes, filled, size - filled, null);
    }
    return bytes.subarray(0, filled);
  } catch (error) {
    throw error instanceof FileError ? error : new FileError(`cannot read: ${causeOf(error)}`);
  } finally {
    if (descriptor !== undefined) fs.closeSync(descriptor);
  }
}
