import type { ts } from '../../base/compiler.cjs';
import type { Source } from '../../source/parse.js';

/** A module of the repository, as opposed to a third-party package. Nothing is read until it is asked for. */
export interface ProjectModule {
  /** Undefined if the file cannot be parsed, or if the platform decides which file is meant. */
  source(): Source | undefined;
  /** Whether its text holds a word or a pattern, which costs no parse. */
  mentions(word: string | RegExp): boolean;
  /** What declares an export, here or behind an `export *`. The name `export=` means `module.exports`. */
  declarationsOf(name: string): ts.Node[];
}

export interface ModuleLoader {
  /** Undefined for a third-party package, and for a specifier that leads nowhere. */
  (specifier: string, importer: Source): ProjectModule | undefined;
  /** The files of a module's package. All of them get the same list. */
  packageOf(member: Source): readonly ProjectModule[];
}
