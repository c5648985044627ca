import { createHash } from 'node:crypto';
import fs from 'node:fs';
import path from 'node:path';
import { attempt, causeOf, FileError } from '../../base/errors.js';

const TEMPORARY_NAME = /^\.hasown-codemod-(\d+)\.tmp$/;

export function digestOf(bytes: Uint8Array): string {
  return createHash('sha256').update(bytes).digest('base64');
}

/**
 * Replaces a file in one step, unless it no longer holds the bytes that were read.
 * The atomic-write libraries offer no check just before their rename, which is where this one must stand.
 */
export function replaceFile(file: string, bytes: Uint8Array, digestWhenRead: string): void {
  const temporary = path.join(path.dirname(file), `.hasown-codemod-${process.pid}.tmp`);
  try {
    fs.accessSync(file, fs.constants.W_OK);
    writeDurably(temporary, bytes, fs.statSync(file));
    if (digestOf(fs.readFileSync(file)) !== digestWhenRead) {
      throw new FileError('access', 'not written: the file changed after it was read; run again');
    }
    fs.renameSync(temporary, file);
  } catch (error) {
    if (fs.existsSync(temporary)) fs.unlinkSync(temporary);
    throw error instanceof FileError ? error : new FileError('access', `cannot write: ${causeOf(error)}`);
  }
}

export function lacksConfig(config: string): FileError {
  return new FileError('access', `not written: it needs the edit of ${config}, which could not be made`);
}

/** Removes the temporary file that a killed run left in a folder. */
export function removeLeftovers(folder: string): void {
  try {
    for (const name of fs.readdirSync(folder)) {
      const owner = TEMPORARY_NAME.exec(name)?.[1];
      if (owner && !isAnotherLiveProcess(Number(owner))) fs.unlinkSync(path.join(folder, name));
    }
  } catch {
    // The write that follows reports a folder that cannot be changed.
  }
}

/** Makes a new file, which is private unless it takes its owner and mode from another. */
export function writeDurably(file: string, bytes: Uint8Array | string, like?: fs.Stats): void {
  const descriptor = fs.openSync(file, 'wx', 0o600);
  try {
    fs.writeFileSync(descriptor, bytes);
    // Only root may give a file away; editors accept the same change of owner.
    if (like) attempt(() => fs.fchownSync(descriptor, like.uid, like.gid));
    if (like) fs.fchmodSync(descriptor, like.mode);
    fs.fsyncSync(descriptor);
  } finally {
    fs.closeSync(descriptor);
  }
}

export function isAnotherLiveProcess(pid: number): boolean {
  try {
    return pid !== process.pid && process.kill(pid, 0);
  } catch (error) {
    return (error as NodeJS.ErrnoException).code === 'EPERM';
  }
}
