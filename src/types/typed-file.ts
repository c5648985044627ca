import path from 'node:path';
import { hiddenWords } from '../analysis/scope/visibility.js';
import { lazy, memoize } from '../base/collections.js';
import type { Edit } from '../editing/text/edit.js';
import type { Source } from '../source/parse.js';
import { union } from '../source/range.js';
import { regionsAffected } from './affected-regions.js';
import type { Checked } from './checked.js';
import {
  lacksDeclaration,
  mayLeaveUnused,
  needsWholeFile,
  problemsIn,
  problemsWithin,
  type TypeProblem,
} from './diagnostics.js';
import { CheckerFacts, type TypeFacts } from './facts.js';
import type { Compiler } from './programs.js';
import { visibleChanges } from './visible-types.js';

/** A plugin may do anything, such as assign another function's variable, so its whole file is checked. */
export type Extent = 'affected' | 'whole';

/** What some edits do to types. Each part is worked out only when it is asked for. */
export interface Effect {
  /** The errors in the code that the edits can affect. */
  problemsBefore(): TypeProblem[];
  problemsAfter(): TypeProblem[];
  /** The changes to types that other files see. */
  visibleChanges(): TypeProblem[];
}

/** One file under its compiler, in each version of its text. No program is built until a question needs one. */
export class TypedFile {
  constructor(private readonly compiler: Compiler) {}

  #checked = this.#versionsWith([]);

  effectOf(before: Source, after: Source, edits: readonly Edit[], extent: Extent): Effect {
    const effect = this.#effectOf(before, after, edits, extent);
    // What is not declared counts as `any`, which would hide a new error.
    if (!effect.problemsAfter().some(lacksDeclaration)) return effect;
    const { program } = this.#checked(after);
    const augmenters = this.compiler.augmenters();
    if (augmenters.every((file) => program.getSourceFile(file))) return effect;
    this.#checked = this.#versionsWith(augmenters);
    return this.#effectOf(before, after, edits, extent);
  }

  #versionsWith(extraFiles: readonly string[]): (source: Source) => Checked {
    return memoize((source: Source): Checked => {
      const name = compilerNameOf(source);
      const program = this.compiler.programWith(name, source.tree.text, extraFiles);
      return { program, tree: program.getSourceFile(name)! };
    });
  }

  #effectOf(before: Source, after: Source, edits: readonly Edit[], extent: Extent): Effect {
    const checked = this.#checked;
    const regions = extent === 'affected' ? regionsAffected({ before, after }, edits, checked) : undefined;
    const isWhole =
      !regions ||
      needsWholeFile(checked(after), regions.after) ||
      mayLeaveUnused(checked(after), before, edits);
    const part = isWhole ? undefined : regions;
    return {
      problemsBefore: () =>
        part ? problemsWithin(checked(before), part.before) : problemsIn(checked(before)),
      problemsAfter: lazy(() =>
        part ? problemsWithin(checked(after), part.after) : problemsIn(checked(after)),
      ),
      visibleChanges: () =>
        regions ? [] : visibleChanges(checked(before), checked(after), union(edits), markupWordsOf(before)),
    };
  }

  factsAbout(source: Source): TypeFacts {
    return new CheckerFacts(() => this.#checked(source));
  }
}

function markupWordsOf(source: Source): ReadonlySet<string> | undefined {
  return source.kind === 'vue' || source.kind === 'svelte' ? hiddenWords(source) : undefined;
}

/** The compiler takes only its own extensions, in lower case. */
function compilerNameOf({ path: file, dialect }: Source): string {
  const name = file.replaceAll(path.sep, '/');
  return /\.(?:[cm]?[jt]s|[jt]sx)$/.test(name) ? name : `${name}.${dialect}`;
}
