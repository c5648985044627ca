import { rangeOf } from '../analysis/syntax/nodes.js';
import { ts } from '../base/compiler.cjs';
import { overlapping, type Range } from '../source/range.js';
import { type Checked, isAugmentation } from './checked.js';
import { Comparison, type Pair } from './comparison.js';
import type { TypeProblem } from './diagnostics.js';
import { type Shape, Shapes } from './shapes.js';

const { SymbolFlags } = ts;

/**
 * How the types that other files see differ between two versions. `edited` are sorted ranges of the first.
 * `markupWords` is given for a component, whose markup sees the variables that it names.
 */
export function visibleChanges(
  before: Checked,
  after: Checked,
  edited: readonly Range[],
  markupWords?: ReadonlySet<string>,
): TypeProblem[] {
  const shapesOf = ({ program, tree }: Checked): Shapes => new Shapes(program.getTypeChecker(), tree);
  const [old, now] = [shapesOf(before), shapesOf(after)];
  const comparison = new Comparison(old, now);
  const symbolsNow = visibleSymbols(after.tree, now, markupWords);
  const problem = (message: string, symbols: ts.Symbol[]): TypeProblem => {
    const declarations = symbols
      .flatMap(({ declarations = [] }) => declarations)
      .filter((node) => node.getSourceFile() === before.tree)
      .map(rangeOf);
    const suspects = declarations.find((range) => overlapping(edited, range).length > 0);
    return { message, suspects, offset: declarations.at(-1)?.start ?? 0 };
  };

  return [...visibleSymbols(before.tree, old, markupWords)].flatMap(([name, symbol]) => {
    const counterpart = symbolsNow.get(name);
    if (!counterpart) return problem(`'${name}' would be gone`, [symbol]);
    const pairs = comparison.differences(typesOf(symbol, old.checker), typesOf(counterpart, now.checker));
    if (!pairs) return problem(`the type of '${name}' cannot be shown to stay the same`, [symbol]);
    return pairs
      .filter((pair) => !becomesBoolean(pair))
      .map((pair) => {
        const shown = withUnion(pair);
        const [from, to] = [old.checker.typeToString(shown.before), now.checker.typeToString(shown.after)];
        const message = `in the type of '${name}', '${from}' would become '${to}'`;
        return problem(message, [...symbolsAround(pair), symbol]);
      });
  });
}

/** An own check is `any` without `strictBindCallApply`, or through a package that is not installed. */
function becomesBoolean({ before, after }: Pair): boolean {
  return !!(before.flags & ts.TypeFlags.Any && after.flags & ts.TypeFlags.Boolean);
}

/** What a module exports, or adds to another module or the globals; for a script, all that it declares. */
function visibleSymbols(
  tree: ts.SourceFile,
  shapes: Shapes,
  markupWords?: ReadonlySet<string>,
): Map<string, ts.Symbol> {
  const { checker } = shapes;
  const found = new Map<string, ts.Symbol>();
  const add = (prefix: string, symbols: Iterable<ts.Symbol>, outer: readonly ts.Symbol[]): void => {
    for (const named of symbols) {
      const symbol = named.flags & SymbolFlags.Alias ? checker.getAliasedSymbol(named) : named;
      if (outer.includes(symbol) || !shapes.isInScope(symbol)) continue;
      found.set(prefix + named.name, symbol);
      if (symbol.flags & SymbolFlags.Module)
        add(`${prefix}${named.name}.`, exportsOf(symbol), [...outer, symbol]);
    }
  };
  // Undefined for a script. The checker's own method for this does not know CommonJS modules.
  const module = (tree as { symbol?: ts.Symbol }).symbol;
  if (markupWords || !module) {
    const declared = checker.getSymbolsInScope(tree, SymbolFlags.ModuleMember);
    add('', markupWords ? declared.filter(({ name }) => markupWords.has(name)) : declared, []);
  }
  if (module) add('', exportsOf(module), [module]);
  for (const { name } of tree.statements.filter(ts.isModuleDeclaration).filter(isAugmentation)) {
    const augmented = checker.getSymbolAtLocation(name);
    if (augmented) add(`${name.text}.`, exportsOf(augmented), [augmented]);
  }
  return found;
}

function exportsOf({ exports }: ts.Symbol): Iterable<ts.Symbol> {
  return exports?.values() ?? [];
}

function typesOf(symbol: ts.Symbol, checker: ts.TypeChecker): Shape {
  const value = symbol.flags & SymbolFlags.Value ? [checker.getTypeOfSymbol(symbol)] : [];
  const type = symbol.flags & SymbolFlags.Type ? [checker.getDeclaredTypeOfSymbol(symbol)] : [];
  return { label: '', parts: [...value, ...type] };
}

/** Two members of unions that differ are paired by chance, so the unions themselves say more. */
function withUnion(pair: Pair): Pair {
  return pair.whole?.before.isUnion() ? pair.whole : pair;
}

function symbolsAround(pair: Pair | undefined): ts.Symbol[] {
  const symbols: ts.Symbol[] = [];
  for (; pair; pair = pair.whole) if (pair.before.symbol) symbols.push(pair.before.symbol);
  return symbols;
}
