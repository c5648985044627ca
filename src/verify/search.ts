import type { ChangedFile } from './changed-file.js';
import type { CommandResult } from './command.js';
import type { Trials } from './trials.js';

/** The tree that is left gets this many tries, as a command may fail by chance. */
const LAST_TRIES = 2;

/**
 * Finds the files that can stay migrated. Each group is tried on top of all that has passed, so the kept files have
 * always passed together, even where two files fail only as a pair.
 */
export class Search {
  kept: ReadonlySet<ChangedFile> = new Set();
  readonly blamed = new Map<ChangedFile, CommandResult>();
  /** Set once the command fails on files that it has passed with. */
  #failure: CommandResult | undefined;

  constructor(
    private readonly files: readonly ChangedFile[],
    private readonly trials: Trials,
  ) {}

  /** Gives the failure if the search cannot end on a tree that passes. */
  async run(): Promise<CommandResult | undefined> {
    const { suspects, others } = await this.#setSuspectsAside();
    await this.#sift(others, others.length);
    // A failure that named no file may have been chance, so a file that it blamed gets a second run if one is left.
    const unconfirmed = [...this.blamed]
      .filter(([file, result]) => !result.names(file.path))
      .map(([file]) => file);
    await this.#sift(suspects, 1);
    for (const file of unconfirmed) if ((await this.#try([file], 'again'))?.passed) this.blamed.delete(file);
    return this.#failure ?? this.#confirmKept();
  }

  /** Leaves out the files that a failure names, until the others pass or the output tells no more. */
  async #setSuspectsAside(): Promise<{ suspects: ChangedFile[]; others: ChangedFile[] }> {
    const suspects: ChangedFile[] = [];
    for (let others = [...this.files]; ;) {
      const result = await this.#try(others);
      if (result?.passed) return { suspects, others: [] };
      const named = others.filter(({ path }) => result?.names(path));
      if (named.length === 0 || named.length === others.length) return { suspects, others };
      suspects.push(...named);
      others = others.filter((file) => !named.includes(file));
    }
  }

  /**
   * Works through files from the front, so that each run keeps some or narrows down the first to blame. Groups grow
   * while they pass, and shrink to the distance between the files that were blamed.
   */
  async #sift(files: readonly ChangedFile[], firstSize: number): Promise<void> {
    let [size, blamed] = [firstSize, 0];
    for (let open = files; open.length > 0;) {
      const group = open.slice(0, size);
      const result = await this.#try(group);
      if (!result) return;
      const settled = result.passed ? group.length : await this.#blameOneOf(group, result);
      open = open.slice(settled);
      if (result.passed) size *= 2;
      else if (++blamed > 1 || firstSize === 1) size = Math.ceil((files.length - open.length) / blamed);
    }
  }

  /** Halves a group that fails down to one file, and gives the number of files that this has settled. */
  async #blameOneOf(group: readonly ChangedFile[], failure: CommandResult): Promise<number> {
    let [start, end] = [0, group.length];
    while (end - start > 1) {
      const middle = (start + end) >>> 1;
      const result = await this.#try(group.slice(start, middle));
      if (!result) return group.length;
      if (result.passed) start = middle;
      else [end, failure] = [middle, result];
    }
    this.blamed.set(group[start]!, failure);
    return end;
  }

  /** Keeps a group that passes. Undefined once the runs give out; one is saved for the tree that the search ends on. */
  async #try(group: readonly ChangedFile[], mode?: 'again'): Promise<CommandResult | undefined> {
    const tree = new Set([...this.kept, ...group]);
    const known = mode === 'again' ? undefined : this.trials.resultsOn(tree).at(-1);
    if (this.#failure || (!known && this.trials.runsLeft <= 1)) return undefined;
    const stuckBefore = this.#stuckCount();
    const result = known ?? (await this.trials.run(tree));
    if (result.passed) this.kept = tree;
    // A file that cannot be restored is part of every later tree, and may be what fails.
    else if (this.#stuckCount() > stuckBefore) this.#failure = await this.#confirmKept();
    return result;
  }

  /** Shows that the failures came from the other files, and leaves the command's own output fit for this tree. */
  async #confirmKept(): Promise<CommandResult | undefined> {
    let failure: CommandResult | undefined;
    for (let tries = Math.min(LAST_TRIES, this.trials.runsLeft); tries > 0; tries--) {
      if (this.trials.hasJustPassed(this.kept)) break;
      const result = await this.trials.run(this.kept);
      failure = result.passed ? undefined : result;
    }
    return failure;
  }

  #stuckCount(): number {
    return this.files.filter(({ lost, isMigrated }) => lost && isMigrated).length;
  }
}
