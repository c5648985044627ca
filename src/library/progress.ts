export interface Progress {
  phase: 'scan' | 'migrate' | 'write' | 'verify';
  /** Files; under `verify`, the runs of the command so far. */
  done: number;
  /** Files; under `verify`, the cap on runs. */
  total: number;
  /** Under `verify`: how many files are migrated for the run that is starting. */
  migrated?: number;
}

export function startPhase(
  phase: Progress['phase'],
  total: number,
  onProgress: ((progress: Progress) => void) | undefined,
): (done: number) => void {
  onProgress?.({ phase, done: 0, total });
  return (done) => onProgress?.({ phase, done, total });
}
