import { memoize } from '../../base/collections.js';
import { ts } from '../../base/compiler.cjs';
import { mentionsOf } from '../../source/node-index.js';
import { assignedValue, isWriteTarget } from '../scope/bindings.js';
import { globalNameOf } from '../scope/origins.js';
import { accessKeyedBy, isLiteral, lastNameOf, unwrap } from '../syntax/nodes.js';

export const METHOD = 'hasOwnProperty';

const BUILT_IN_HOLDER = /^(?:\{\}|\[\]|Object|(?:Object|Array|Function|String)\.prototype)$/;
/** A method put on one of these takes the built-in's place. The empty name is the global object. */
const SHARED_OWNERS = new Set<string | undefined>(['', 'Object', 'Object.prototype']);

/** Whether an expression is the built-in `hasOwnProperty`, under any spelling or constant alias. */
export function isBuiltInMethod(expression: ts.Expression): boolean {
  return isBuiltInName(globalNameOf(expression));
}

export function isBuiltInName(name: string | undefined): boolean {
  // The global object inherits the method too, and Babel's output calls it by its bare name.
  if (name === METHOD) return true;
  return !!name?.endsWith(`.${METHOD}`) && BUILT_IN_HOLDER.test(name.slice(0, -METHOD.length - 1));
}

interface Override {
  mention: ts.Node;
  /** The object that is given the method, where the code names it. */
  owner?: ts.Expression;
}

const overridesIn = memoize((tree: ts.SourceFile): Override[] =>
  mentionsOf(tree, METHOD).flatMap((mention) => {
    const found = overrideAt(mention);
    return found ? { ...found, mention } : [];
  }),
);

function overrideAt(mention: ts.Node): Pick<Override, 'owner'> | undefined {
  const access = accessKeyedBy(mention);
  if (access) {
    return isWriteTarget(access) && mayBeAnotherMethod(assignedValue(access))
      ? { owner: access.expression }
      : undefined;
  }
  const name = ts.isComputedPropertyName(mention.parent) ? mention.parent : mention;
  const { parent } = name;
  if (ts.isCallExpression(parent) && parent.arguments[1] === name)
    return replacesMember(parent) ? { owner: parent.arguments[0] } : undefined;
  if ((parent as ts.NamedDeclaration).name !== name) return undefined;
  if (ts.isShorthandPropertyAssignment(parent)) return mayBeAnotherMethod(parent.name) ? {} : undefined;
  if (ts.isPropertyAssignment(parent) || ts.isPropertyDeclaration(parent)) {
    return mayBeAnotherMethod(parent.initializer) ? {} : undefined;
  }
  return ts.isMethodDeclaration(parent) || ts.isGetAccessor(parent) ? {} : undefined;
}

const SETTER = /^_*(?:define|set)/;
/** Jest, Vitest, Jasmine, Sinon, Cypress, testdouble and node:test. */
const TEST_DOUBLE = /^(?:spyOn|spy|stub|replace|replaceProperty|method)$/;

/** `defineProperty(o, 'name', …)` and `spyOn(o, 'name')` */
export function replacesMember({ expression, arguments: { length } }: ts.CallExpression): boolean {
  const name = lastNameOf(expression);
  return TEST_DOUBLE.test(name) || (SETTER.test(name) && length > 2);
}

/** Data under the method's name is no override: calling it only ever threw. */
function mayBeAnotherMethod(value: ts.Expression | undefined): boolean {
  return !value || (!isLiteral(unwrap(value)) && !isBuiltInMethod(value));
}

/** Where the file puts its own method in the built-in's place. */
export const replacementOfBuiltIn = memoize(
  (tree: ts.SourceFile): ts.Node | undefined =>
    overridesIn(tree).find(({ owner }) => owner && SHARED_OWNERS.has(globalNameOf(owner)))?.mention,
);

/** Where a file defines a `hasOwnProperty` of its own. Any object there may have it. */
export function overrideIn(tree: ts.SourceFile): ts.Node | undefined {
  return overridesIn(tree)[0]?.mention;
}
