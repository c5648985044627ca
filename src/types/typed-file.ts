import path from 'node:path';
import { scopeDeclaring } from '../analysis/scope/scopes.js';
import { hiddenWords } from '../analysis/scope/visibility.js';
import { memoize } from '../base/collections.js';
import { Revision } from '../editing/text/revision.js';
import type { Source } from '../source/parse.js';
import { regionsAffected } from './affected-regions.js';
import {
  needsWholeFile,
  newAmong,
  problemsIn,
  problemsWithin,
  type Checked,
  type TypeProblem,
} from './diagnostics.js';
import { TypeFacts } from './facts.js';
import type { Compiler } from './programs.js';
import { visibleChanges } from './visible-types.js';

/** A plugin may do anything, such as assign another function's variable, so its whole file is checked. */
export type Extent = 'affected' | 'whole';

/** One file under its compiler, in each version of its text. No program is built until a question needs one. */
export class TypedFile {
  constructor(private readonly compiler: Compiler) {}

  readonly #checked = memoize((source: Source): Checked => {
    const name = compilerNameOf(source);
    const program = this.compiler.programWith(name, source.tree.text + markupExports(source));
    return { program, tree: program.getSourceFile(name)! };
  });

  /** The type errors that a revision adds, or else its changes to types that other files see. Offsets are the old ones. */
  problemsAddedBy(revision: Revision, extent: Extent = 'affected'): TypeProblem[] {
    const { before, after } = revision;
    const checked = this.#checked;
    const regions = extent === 'affected' ? regionsAffected(revision, checked) : undefined;
    const isWhole = !regions || needsWholeFile(checked(after), regions.after, revision);
    const problemsOf = (version: 'before' | 'after'): TypeProblem[] =>
      isWhole
        ? problemsIn(checked(revision[version]))
        : problemsWithin(checked(revision[version]), regions[version]);

    const now = problemsOf('after').map((problem) => ({
      ...problem,
      offset: revision.oldOffset(problem.offset),
    }));
    const added = now.length > 0 ? newAmong(now, problemsOf('before')) : [];
    if (added.length > 0 || regions) return added;
    return visibleChanges(checked(before), checked(after));
  }

  factsAbout(source: Source): TypeFacts {
    return new TypeFacts(() => this.#checked(source));
  }
}

/** A component's markup sees the variables that it names, as if it imported them. */
function markupExports(source: Source): string {
  if (source.kind !== 'vue' && source.kind !== 'svelte') return '';
  const names = [...hiddenWords(source)].filter((word) => scopeDeclaring(word, source.tree.endOfFileToken));
  return `\nexport { ${names.map((name) => `${name} as markup_${name}`).join()} };`;
}

/** The compiler takes only its own extensions, in lower case. */
function compilerNameOf({ path: file, dialect }: Source): string {
  const name = file.replaceAll(path.sep, '/');
  return /\.(?:[cm]?[jt]s|[jt]sx)$/.test(name) ? name : `${name}.${dialect}`;
}
