import { getSystemErrorMap } from 'node:util';

/** The request itself is wrong, so no file is touched. */
export class UsageError extends Error {
  override name = 'UsageError';
}

/** --verify could not end on a tree that passed, or was interrupted. The message says what is on the disk. */
export class VerifyError extends Error {
  override name = 'VerifyError';

  constructor(
    message: string,
    /** The end of what the command printed. Untrusted. */
    readonly output: string,
    cause?: unknown,
  ) {
    super(message, { cause });
  }
}

/** What is at fault: the file's bytes, its syntax, a config that it depends on, the disk, or a rewrite. */
export type FileErrorKind = 'encoding' | 'syntax' | 'config' | 'access' | 'size' | 'rewrite';

/** One file cannot be handled; the run goes on. `offset` points into the file's text. */
export class FileError extends Error {
  override name = 'FileError';

  constructor(
    readonly kind: FileErrorKind,
    message: string,
    readonly offset?: number,
  ) {
    super(message);
  }
}

/** The cause of any thrown value, on one line and without a stack. */
export function causeOf(error: unknown): string {
  if (!(error instanceof Error)) return String(error);
  const { errno } = error as NodeJS.ErrnoException;
  const system = errno === undefined ? undefined : getSystemErrorMap().get(errno);
  return system ? `${system[1]} (${system[0]})` : error.message.replace(/\s*\n[^]*/, '');
}

export function isStackOverflow(error: unknown): boolean {
  return error instanceof RangeError && error.message.includes('call stack');
}

/** Undefined if the work throws. For a read whose failure only means that there is nothing to learn from it. */
export function attempt<T>(work: () => T): T | undefined {
  try {
    return work();
  } catch {
    return undefined;
  }
}
