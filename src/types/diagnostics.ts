import { twinIn } from '../analysis/syntax/nodes.js';
import { groupBy, memoize } from '../base/collections.js';
import { ts } from '../base/compiler.cjs';
import { messageOf } from '../config/typescript/tsconfig.js';
import { droppedBy, textOf } from '../editing/comments/comments.js';
import { Revision } from '../editing/text/revision.js';
import { holding, union } from '../source/range.js';

/** One version of a file, in a program. */
export interface Checked {
  program: ts.Program;
  tree: ts.SourceFile;
}

export interface TypeProblem {
  /** The compiler's code; missing for a change to a type that other files see. */
  code?: number;
  offset: number;
  message: string;
}

/** The compiler can check some statements alone, as it does for an editor. Without that it would check them all. */
type RegionChecking = ts.Program & {
  getSemanticDiagnostics(tree: ts.SourceFile, token: undefined, nodes: ts.Node[]): readonly ts.Diagnostic[];
};

export const problemsIn = memoize(({ program, tree }: Checked): TypeProblem[] => {
  const declarations = program.getCompilerOptions().isolatedDeclarations
    ? program.getDeclarationDiagnostics(tree)
    : [];
  return [
    ...program.getSyntacticDiagnostics(tree),
    ...program.getSemanticDiagnostics(tree),
    ...declarations,
  ].map(problemOf);
});

/** The problems inside some statements or class members, given as nodes of any tree of the same text. */
export function problemsWithin({ program, tree }: Checked, regions: readonly ts.Node[]): TypeProblem[] {
  const twins = [...new Set(regions)].map((region) => twinIn(tree, region)!);
  const ranges = union(regions.map(({ pos, end }) => ({ start: pos, end })));
  return (program as RegionChecking)
    .getSemanticDiagnostics(tree, undefined, twins)
    .map(problemOf)
    .filter(({ offset }) => holding(ranges, offset));
}

/** A cast, a type argument or an annotation, which may have been the last use of a type. */
const NAMES_A_TYPE = /\b(?:as|satisfies)\b|<|\w:/;

/** Whether the edits can cause a kind of error that only the check of a whole file reports. */
export function needsWholeFile(
  { program, tree }: Checked,
  regions: readonly ts.Node[],
  { before, edits }: Revision,
): boolean {
  return (
    !!program.getCompilerOptions().isolatedDeclarations ||
    regions.some(({ pos, end }) => tree.text.slice(pos, end).includes('@ts-expect-error')) ||
    droppedBy(edits).some((range) => NAMES_A_TYPE.test(textOf(before, range)))
  );
}

function problemOf(problem: ts.Diagnostic): TypeProblem {
  return { code: problem.code, offset: problem.start ?? 0, message: messageOf(problem) };
}

export function detailOf({ code, message }: TypeProblem): string {
  return code === undefined ? message : `TS${code}: ${message}`;
}

/** An old error may be worded differently now, or point at another part of the rewritten code. */
export function newAmong(now: TypeProblem[], old: TypeProblem[]): TypeProblem[] {
  const [moved, vanished] = unmatched(now, old, ({ code, offset }) => `${code} ${offset}`);
  return unmatched(moved, vanished, ({ code, message }) => `${code} ${message}`)[0];
}

/** Pairs off the problems of two lists that share a key, and gives what is left of each. */
function unmatched(
  first: TypeProblem[],
  second: TypeProblem[],
  keyOf: (problem: TypeProblem) => string,
): [TypeProblem[], TypeProblem[]] {
  const partners = groupBy(second, keyOf);
  const alone = first.filter((problem) => !partners.get(keyOf(problem))?.pop());
  return [alone, [...partners.values()].flat()];
}
