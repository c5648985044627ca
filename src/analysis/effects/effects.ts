import { memoize } from '../../base/collections.js';
import { ts } from '../../base/compiler.cjs';
import { indexAround, isAssignment, isIncrement, type NodeIndex, within } from '../../source/node-index.js';
import { type Binding, bindingOf, isVariable } from '../scope/bindings.js';
import { globalNameOf } from '../scope/origins.js';
import { isNamedElsewhere, mayBeGlobal } from '../scope/visibility.js';
import {
  accessedName,
  descendants,
  evaluatedIn,
  functionOf,
  isThisOrSuper,
  unwrap,
  wordsIn,
} from '../syntax/nodes.js';
import { accessorNames, membersNamed } from './functions.js';

export type Invocation = NodeIndex['calls'][number];

const PURE_BUILT_IN =
  /^(?:Math\.\w+|Date\.now|Array\.isArray|Number(?:\.\w+)?|String|Boolean|Symbol|isNaN|isFinite|parse(?:Int|Float)|(?:en|de)codeURIComponent|Object\.(?:hasOwn|keys|values|entries|create|is|getPrototypeOf)|(?:Object\.prototype|Object|\{\})\.(?:hasOwnProperty|toString)\.call|Map|Set|WeakMap|WeakSet|Date|RegExp|\w*Error)$/;

/** Whether a call is to a built-in that changes nothing and calls nothing back. */
export function isPureCall(call: Invocation): boolean {
  if (ts.isTaggedTemplateExpression(call) || call.arguments?.some(ts.isSpreadElement)) return false;
  if (ts.isCallExpression(call) && accessedName(unwrap(call.expression)) === 'hasOwnProperty') return true;
  const name = globalNameOf(call.expression) ?? '';
  // A collection's constructor runs the iterator of its argument.
  return PURE_BUILT_IN.test(name) && !(/Map$|Set$/.test(name) && call.arguments?.length);
}

/** Whether evaluating some code changes nothing, and runs no function, getter or iterator of the project. */
export function isInert(code: ts.Node): boolean {
  const accessors = accessorNames(code.getSourceFile());
  return !evaluatedIn(code).some(hasOwnEffect) && !wordsIn(code).some((word) => accessors.has(word));
}

/** Whether a node acts by itself, whatever its children do. */
export function hasOwnEffect(node: ts.Node): boolean {
  if (ts.isCallOrNewExpression(node)) return !isPureCall(node);
  return (
    isAssignment(node) ||
    isIncrement(node) ||
    ts.isDeleteExpression(node) ||
    ts.isAwaitExpression(node) ||
    ts.isYieldExpression(node) ||
    ts.isTaggedTemplateExpression(node) ||
    ts.isSpreadElement(node) ||
    ts.isArrayBindingPattern(node) ||
    ts.isClassExpression(node) ||
    ts.isJsxOpeningLikeElement(node)
  );
}

/** Methods of strings, numbers, arrays and patterns that call nothing, and remove nothing. */
const HARMLESS_METHOD =
  /^(?:push|concat|join|slice|includes|(?:lastI|i)ndexOf|split|charAt|charCodeAt|substr(?:ing)?|trim(?:Start|End)?|(?:starts|ends)With|pad(?:Start|End)|to(?:Lower|Upper)Case|toFixed|toString|test)$/;
/** Built-in methods that call one of their arguments, and nothing else. */
const CALLING_METHOD = /^(?:forEach|map|flatMap|filter|some|every|find(?:Index)?|reduce|replace(?:All)?)$/;

/**
 * Whether a call may run the project's own functions, other than those written among its arguments. A method is taken
 * for the built-in one by its name, unless it is called on `this` or the file has a method of that name.
 */
export function mayRunUserCode(call: Invocation): boolean {
  if (isPureCall(call)) return false;
  if (!ts.isCallExpression(call)) return true;
  if (/^(?:console\.\w+|JSON\.\w+)$/.test(globalNameOf(call.expression) ?? '')) return false;
  const callee = unwrap(call.expression);
  if (!ts.isPropertyAccessExpression(callee) || isThisOrSuper(callee.expression)) return true;
  const { text: name } = callee.name;
  if (membersNamed(call, 'methods', name).length > 0) return true;
  const callback = call.arguments[name.startsWith('replace') ? 1 : 0];
  const isWrittenOut = !!callback && (ts.isFunctionLike(callback) || ts.isLiteralExpression(callback));
  return !HARMLESS_METHOD.test(name) && !(CALLING_METHOD.test(name) && isWrittenOut);
}

/** The functions, other than the one that declares it, that assign a variable. */
export const foreignWriters = memoize(({ declarations: [declaration], writes }: Binding): ts.Node[] => {
  const home = declaration && functionOf(declaration);
  return [...new Set(writes.map(functionOf))].filter((writer) => writer !== home);
});

/** While an inner function waits at an `await` or a `yield`, the outer one runs on and may assign its variable. */
export function writeDuringPause(
  { declarations: [declaration], writes }: Binding,
  at: ts.Node,
): ts.Node | undefined {
  const isShared = !!declaration && functionOf(declaration) !== functionOf(at);
  return isShared ? writes.find((write) => write !== declaration) : undefined;
}

/** Whether code that runs in the middle of `span`, which holds `use`, could assign the variable. */
export function isAssignedByOtherCode(use: ts.Identifier, span: ts.ReadonlyTextRange): boolean {
  const binding = bindingOf(use);
  const pauses = within(indexAround(use).pauses, span).length > 0;
  return foreignWriters(binding).length > 0 || (pauses && !!writeDuringPause(binding, use));
}

/** Whether markup, `eval` or another script could assign the variable. */
export function isAssignableElsewhere(binding: Binding): boolean {
  const list =
    binding.declarations[0] && ts.findAncestor(binding.declarations[0], ts.isVariableDeclarationList);
  return !(list && list.flags & ts.NodeFlags.Const) && (isNamedElsewhere(binding) || mayBeGlobal(binding));
}

/** Every variable that an expression mentions, inside its functions too. */
export function variablesIn(node: ts.Node): ts.Identifier[] {
  return descendants(node).filter(isVariable);
}
