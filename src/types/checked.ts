import { ts } from '../base/compiler.cjs';

/** One version of a file, in a program. */
export interface Checked {
  program: ts.Program;
  tree: ts.SourceFile;
}

/** `declare module 'name'` or `declare global`. */
export function isAugmentation({ name, flags }: ts.ModuleDeclaration): boolean {
  return ts.isStringLiteral(name) || !!(flags & ts.NodeFlags.GlobalAugmentation);
}

export function membersOf(type: ts.Type): ts.Type[] {
  return type.isUnion() ? type.types : [type];
}
