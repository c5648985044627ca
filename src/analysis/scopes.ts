import { ts } from 'ts-morph';
import { memoize } from '../collections.js';
import { indexAround } from './node-index.js';
import { contains } from './syntax.js';

// The binder alone resolves names, without the cost of a checker per file. Its entry point and its
// tables are missing from TypeScript's public types; this is the only file that touches them.
const { bindSourceFile } = ts as unknown as {
  bindSourceFile: (tree: ts.SourceFile, options: ts.CompilerOptions) => void;
};
type Container = ts.Node & { locals?: ts.SymbolTable };

const VALUE = ts.SymbolFlags.Value | ts.SymbolFlags.Alias | ts.SymbolFlags.ExportValue;
const OPTIONS: ts.CompilerOptions = { target: ts.ScriptTarget.ESNext, alwaysStrict: false };

const bind = memoize((tree: ts.SourceFile): void => {
  try {
    bindSourceFile(tree, OPTIONS);
  } catch (error) {
    // The binder is a singleton that clears its state only after a run that ends.
    bindSourceFile(ts.createSourceFile('reset.ts', '', ts.ScriptTarget.Latest), OPTIONS);
    throw error;
  }
});

/** The node whose scope declares `name` as seen from `at`; undefined for a global. */
export function scopeDeclaring(name: string, at: ts.Node): ts.Node | undefined {
  bind(at.getSourceFile());
  const key = ts.escapeLeadingUnderscores(name);
  for (let child = at, node: Container = at.parent; node; child = node, node = node.parent) {
    const symbol = node.locals?.get(key);
    if (symbol && symbol.flags & VALUE && isVisible(symbol, node, child)) return node;
    if ((ts.isFunctionExpression(node) || ts.isClassExpression(node)) && node.name?.text === name)
      return node;
  }
  return undefined;
}

/** A function's name sees none of its variables, and its parameters see only each other. */
function isVisible(symbol: ts.Symbol, scope: ts.Node, child: ts.Node): boolean {
  if (!ts.isFunctionLike(scope)) return true;
  if (child === scope.name || ts.isDecorator(child)) return false;
  if (!ts.isParameter(child)) return true;
  return symbol.declarations?.some(({ pos }) => pos < scope.parameters.end) ?? false;
}

/** Inside `with`, any name may be a property of its object. */
export function isInsideWith(node: ts.Node): boolean {
  return indexAround(node).withs.some(({ statement }) => contains(statement, node));
}
