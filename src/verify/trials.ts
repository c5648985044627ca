import { setImmediate } from 'node:timers/promises';
import type { ChangedFile } from './changed-file.js';
import { type CommandResult, runCommand } from './command.js';

export interface TrialOptions {
  command: string;
  cwd: string;
  maxRuns: number;
  signal?: AbortSignal;
  /** Called before each run, with the number of runs so far and of files that are migrated for this one. */
  onRun: (done: number, migrated: number) => void;
}

/** Runs the command on trees that have some of the files migrated, and remembers how it went. */
export class Trials {
  runs = 0;
  /** Whether the command has both failed and passed on one tree. */
  isFlaky = false;
  readonly #results = new Map<string, CommandResult[]>();
  #lastPassed: string | undefined;

  constructor(
    private readonly files: readonly ChangedFile[],
    private readonly options: TrialOptions,
  ) {}

  get runsLeft(): number {
    return this.options.maxRuns - this.runs;
  }

  /** The runs so far on the tree that has these files migrated. */
  resultsOn(migrated: ReadonlySet<ChangedFile>): CommandResult[] {
    return this.#results.get(this.#keyOf(migrated)) ?? [];
  }

  /** Whether the latest run was on this tree, and passed. */
  hasJustPassed(migrated: ReadonlySet<ChangedFile>): boolean {
    return this.#lastPassed === this.#keyOf(migrated);
  }

  async run(migrated: ReadonlySet<ChangedFile>): Promise<CommandResult> {
    const { command, cwd, signal, onRun } = this.options;
    for (const file of this.files) {
      if (file.isMigrated === migrated.has(file)) continue;
      // Each write is synchronous, so a signal is only ever handled between two of them.
      await setImmediate();
      signal?.throwIfAborted();
      file.switchTo(migrated.has(file));
    }
    onRun(this.runs++, this.files.filter(({ isMigrated }) => isMigrated).length);
    const result = await runCommand(command, cwd, signal);
    for (const file of this.files) file.noticeEdit();
    const earlier = this.resultsOn(migrated);
    this.isFlaky ||= earlier.some(({ passed }) => passed !== result.passed);
    const key = this.#keyOf(migrated);
    this.#results.set(key, [...earlier, result]);
    this.#lastPassed = result.passed ? key : undefined;
    return result;
  }

  /** One character for each file. A lost file stays as it is, whichever tree is asked for. */
  #keyOf(migrated: ReadonlySet<ChangedFile>): string {
    return this.files.map((file) => (file.lost ? '?' : Number(migrated.has(file)))).join('');
  }
}
