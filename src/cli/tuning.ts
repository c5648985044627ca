import module from 'node:module';
import { setFlagsFromString } from 'node:v8';

/**
 * A run lasts seconds, and V8's defaults spend a quarter of its processor time optimising compiler code that
 * never pays that back. Only the command tunes V8: the library leaves its host's process alone.
 */
export function tuneForShortRun(): void {
  // From Node 22 on, the compiler's own code need not be compiled anew on each run.
  (module as { enableCompileCache?: () => unknown }).enableCompileCache?.();
  setFlagsFromString('--max-inlined-bytecode-size-cumulative=100');
  // Nothing here minds a pause.
  setFlagsFromString('--no-incremental-marking');
  // Little outlives its file, yet V8 would let the heap grow fourfold between collections.
  setFlagsFromString('--heap-growing-percent=100');
  // Later versions have no such flag, and a cheaper compiler for code that is only warm.
  if (process.versions.v8.startsWith('11.3.')) setFlagsFromString('--interrupt-budget=600000');
}
