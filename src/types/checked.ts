import { ts } from '../base/compiler.cjs';

/** One version of a file, in a program. */
export interface Checked {
  program: ts.Program;
  tree: ts.SourceFile;
}

/** Undefined for a script. The checker's own method for this does not know CommonJS modules. */
export function moduleSymbolOf(tree: ts.SourceFile): ts.Symbol | undefined {
  return (tree as { symbol?: ts.Symbol }).symbol;
}

/** What an import or an export stands for; any other symbol as it is. */
export function targetOf(symbol: ts.Symbol, checker: ts.TypeChecker): ts.Symbol {
  return symbol.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(symbol) : symbol;
}

/** `declare module 'name'` or `declare global`. */
export function isAugmentation({ name, flags }: ts.ModuleDeclaration): boolean {
  return ts.isStringLiteral(name) || !!(flags & ts.NodeFlags.GlobalAugmentation);
}

export function membersOf(type: ts.Type): ts.Type[] {
  return type.isUnion() ? type.types : [type];
}
