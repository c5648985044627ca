import { type Invocation, mayRunUserCode } from '../../../src/analysis/effects/effects.js';
import { type FunctionNode, isFunction, membersNamed } from '../../../src/analysis/effects/functions.js';
import { mutationsWithin, propertyWritesIn } from '../../../src/analysis/effects/mutations.js';
import { accessedName, isAccess, isThisOrSuper, unwrap } from '../../../src/analysis/syntax/nodes.js';
import { memoize } from '../../../src/base/collections.js';
import { ts } from '../../../src/base/compiler.cjs';
import { indexAround, within } from '../../../src/source/node-index.js';
import { whereaboutsOf } from './identity.js';

/** What some calls may run. */
export interface Callees {
  /** The functions of this file that they lead to by name. */
  functions: ts.Node[];
  /** Whether they lead to code that the file does not show, which may call back any function that it can get at. */
  runsUnseenCode: boolean;
}

/** Past this many functions the whole file counts as reached, which keeps the analysis linear. */
const MAX_FUNCTIONS = 200;

/** Follows calls, and writes that may run a setter. A function's code includes the functions inside it. */
export function calleesOf(calls: readonly Invocation[], code: ts.Node): Callees {
  const first = stepFrom(calls, code);
  const functions = new Set(first.functions);
  let { runsUnseenCode } = first;
  for (const fn of functions) {
    const step = stepFromFunction(fn);
    if (functions.size + step.functions.length > MAX_FUNCTIONS)
      return { functions: [code.getSourceFile()], runsUnseenCode: true };
    for (const next of step.functions) functions.add(next);
    runsUnseenCode ||= step.runsUnseenCode;
  }
  return { functions: [...functions], runsUnseenCode };
}

const stepFromFunction = memoize((fn: ts.Node): Callees => stepFrom(within(indexAround(fn).calls, fn), fn));

function stepFrom(calls: readonly Invocation[], code: ts.Node): Callees {
  const targets = calls.filter(mayRunUserCode).map((call) => targetsOf(calleeOf(call)));
  const setters = mutationsWithin(propertyWritesIn(code.getSourceFile()), code).flatMap(({ node }) =>
    membersNamed(code, 'setters', accessedName(node)),
  );
  return {
    functions: [...new Set([...targets.flatMap(({ functions }) => functions), ...setters])],
    runsUnseenCode: targets.some(({ runsUnseenCode }) => runsUnseenCode),
  };
}

/** `f` in `f(…)`, `f.call(…)` and `f.apply(…)`. */
export function calleeOf(call: Invocation): ts.Expression {
  const callee = unwrap(ts.isTaggedTemplateExpression(call) ? call.tag : call.expression);
  return isAccess(callee) && /^(?:call|apply)$/.test(accessedName(callee) ?? '')
    ? unwrap(callee.expression)
    : callee;
}

/** `table[name]()` may call any function of the table. */
function tablesBehind(holder: ts.Expression): ts.Node[] {
  if (!isThisOrSuper(holder)) return whereaboutsOf(holder).creations.filter(ts.isObjectLiteralExpression);
  return [ts.findAncestor(holder, ts.isClassLike) ?? holder.getSourceFile()];
}

function targetsOf(callee: ts.Expression): Callees {
  if (isAccess(callee) && accessedName(callee) === undefined)
    return { functions: tablesBehind(callee.expression), runsUnseenCode: true };
  const { creations, isUnknown, isFromOutside } = whereaboutsOf(callee);
  const functions = creations.filter(isFunction);
  const constructors = creations.filter(ts.isClassLike).flatMap(({ members }) => members.filter(runsOnNew));
  // Another object may have a method of the same name.
  const isForeignMethod = isAccess(callee) && !isThisOrSuper(callee.expression);
  const isComplete =
    !isUnknown && !isFromOutside && !isForeignMethod && functions.length === creations.length;
  const methods = isUnknown ? membersNamed(callee, 'methods', accessedName(callee)) : [];
  return {
    functions: [
      ...(methods.length > functions.length ? methods.slice(0, MAX_FUNCTIONS + 1) : functions),
      ...constructors,
    ],
    runsUnseenCode: !isComplete || functions.length === 0 || functions.some(isHook),
  };
}

function runsOnNew(member: ts.ClassElement): boolean {
  return ts.isConstructorDeclaration(member) || ts.isPropertyDeclaration(member);
}

/** An empty method is there to be overridden. */
function isHook({ body }: FunctionNode): boolean {
  return !body || (ts.isBlock(body) && body.statements.length === 0);
}
