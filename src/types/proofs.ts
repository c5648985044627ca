import { isAccess, isWrapper } from '../analysis/syntax/nodes.js';
import { cached } from '../base/collections.js';
import { ts } from '../base/compiler.cjs';
import { type Checked, targetOf } from './checked.js';
import { claimsContents } from './claims.js';
import { originsOfDeclaration } from './declaration-origins.js';
import { originsOfExpression } from './expression-origins.js';
import { DOUBTED, type Flow, flow, type Origin, UNKNOWN } from './flow.js';
import { callsObject } from './mentions.js';

const { TypeFlags } = ts;

const NULLISH = TypeFlags.Null | TypeFlags.Undefined | TypeFlags.Void;
const PROVES_NOTHING = TypeFlags.Any | TypeFlags.Unknown | TypeFlags.Never;

/** A longer search gives up, which keeps long files linear. */
const MOST_FLOWS = 400;
const LONGEST_PATH = 4;

/**
 * Whether a value is surely neither null nor undefined. Its type alone does not show that, since an index access, a
 * cast or `!` gives any value a type without them. So the value is followed back, and each way must end at a new
 * value or at a written type.
 */
export function isProvenNonNull(start: ts.Expression, checked: Checked): boolean {
  const flows: Flow[] = [{ node: start, path: [] }];
  const seen = new Map<ts.Node, Set<string>>();
  for (const current of flows) {
    for (const origin of originsOf(current, checked)) {
      if (origin === UNKNOWN || origin === DOUBTED || flows.length > MOST_FLOWS) return false;
      const paths = cached(seen, origin.node, () => new Set<string>());
      if (!paths.has(origin.path.join())) flows.push(origin);
      paths.add(origin.path.join());
    }
  }
  return true;
}

function originsOf({ node, path }: Flow, checked: Checked): Origin[] {
  if (path.length > LONGEST_PATH) return [UNKNOWN];
  // After an index access, the type of `byId[id]?.rows` has no undefined in it.
  if (ts.isOptionalChain(node)) return [DOUBTED];
  if (!ts.isExpression(node) || ts.isFunctionLike(node)) return originsOfDeclaration(node, path, checked);
  const checker = checked.program.getTypeChecker();
  if (path.length === 0) {
    if (callsObject(node, 'create', 'assign', 'fromEntries')) return [];
    if (!isWrapper(node) && !isNeverNullish(reliableTypeOf(node, checker), checker)) return [DOUBTED];
  }
  if (claimsContents(node, path, checker)) return [DOUBTED];
  if (path[0] === 'awaited' && !isPromise(node, checker)) return [flow(node, path.slice(1))];
  return originsOfExpression(node, path, checked);
}

function isPromise(node: ts.Expression, checker: ts.TypeChecker): boolean {
  const type = checker.getTypeAtLocation(node);
  return checker.getAwaitedType(type) !== type;
}

function isNeverNullish(type: ts.Type, checker: ts.TypeChecker): boolean {
  if (type.isUnion()) return type.types.every((member) => isNeverNullish(member, checker));
  if (type.isIntersection()) return type.types.some((member) => isNeverNullish(member, checker));
  if (!(type.flags & TypeFlags.Instantiable)) return !(type.flags & (NULLISH | PROVES_NOTHING));
  const constraint = checker.getBaseConstraintOfType(type);
  if (constraint === type) return !!(type.flags & TypeFlags.StringLike);
  return !!constraint && isNeverNullish(constraint, checker);
}

/** TypeScript keeps a narrowing across calls that may undo it, so only a `const` gets to keep its own. */
export function reliableTypeOf(node: ts.Node, checker: ts.TypeChecker): ts.Type {
  const symbol = ts.isIdentifier(node) || isAccess(node) ? symbolOf(node, checker) : undefined;
  const declaration = symbol?.valueDeclaration;
  const isConst = !!declaration && !!(ts.getCombinedNodeFlags(declaration) & ts.NodeFlags.Const);
  return symbol && !isConst ? checker.getTypeOfSymbol(symbol) : checker.getTypeAtLocation(node);
}

function symbolOf(node: ts.Node, checker: ts.TypeChecker): ts.Symbol | undefined {
  if (ts.isElementAccessExpression(node) && !ts.isStringLiteralLike(node.argumentExpression))
    return undefined;
  const symbol = checker.getSymbolAtLocation(
    ts.isElementAccessExpression(node) ? node.argumentExpression : node,
  );
  if (!symbol || symbol.flags & ts.SymbolFlags.Signature) return undefined;
  return targetOf(symbol, checker);
}
