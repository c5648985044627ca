import { hasOwnPolyfillIn, olderPolyfillIn } from '../../src/analysis/own-checks/polyfills.js';
import { declarationSeenFrom, meansGlobal } from '../../src/analysis/scope/bindings.js';
import { ts } from '../../src/base/compiler.cjs';
import { carryComments, commentsIn } from '../../src/editing/comments/comments.js';
import { type Fallback, fallbackAround, withoutParentheses } from '../../src/editing/layout/operands.js';
import { styleOf } from '../../src/editing/layout/style.js';
import { newLineAt, separatorAt, whitespaceAt } from '../../src/editing/layout/whitespace.js';
import { type Edit, insert, replace } from '../../src/editing/text/edit.js';
import { type Source, sourceOf } from '../../src/source/parse.js';
import type { Range } from '../../src/source/range.js';
import {
  type Context,
  differencesOf,
  hold,
  type Hold,
  holdFor,
  type Obstacle,
  type Outcome,
} from '../transform.js';

/** A legacy check that can become `Object.hasOwn`. */
export interface LegacyCheck {
  node: ts.Expression;
  obstacles?: (Obstacle | undefined)[];
  edits: () => Edit[];
  removes?: ts.Node[];
}

/** Makes the replacement, unless something at its place rules `Object.hasOwn` out. */
export function toHasOwn({ node, obstacles = [], edits, removes }: LegacyCheck, context: Context): Outcome {
  const found = obstacles.filter((obstacle) => obstacle !== undefined);
  const held = holdForPlace(node) ?? holdFor(node, found, context);
  return (
    held ?? {
      status: 'rewritten',
      sites: [{ node, message: 'Use Object.hasOwn.', differences: differencesOf(found) }],
      edits: edits(),
      uses: ['hasOwn'],
      removes,
    }
  );
}

function holdForPlace(node: ts.Node): Hold | undefined {
  if (!meansGlobal('Object', node)) return hold(node, 'shadowed-object', declarationSeenFrom('Object', node));
  return holdInPolyfill(node);
}

export function holdInPolyfill(node: ts.Node): Hold | undefined {
  const cause = hasOwnPolyfillIn(node.getSourceFile()) ?? olderPolyfillIn(node.getSourceFile());
  return cause && hold(node, 'polyfill', cause);
}

/** `callee(object, key)` keeps its arguments as they are written. */
export function swapCallee(call: ts.CallExpression, fallback?: Fallback): Edit[] {
  const source = sourceOf(call);
  const callee = { start: call.getStart(), end: call.arguments.pos };
  const object = call.arguments[0]!;
  const [before, after] = fallbackAround(object, fallback);
  const group = groupForBrace(call);
  return [
    ...(group ? [replace(call.end, group.end)] : []),
    replace(
      group?.getStart() ?? callee.start,
      callee.end,
      separatorAt(source, callee.start),
      'Object.hasOwn(',
      ...carried(source, callee),
    ),
    ...(before ? [insert(object.getStart(), before)] : []),
    ...(after ? [insert(object.end, after)] : []),
  ];
}

/** The parentheses in `(k) => ({}.hasOwnProperty.call(o, k))`, which only kept the brace from opening a block. */
function groupForBrace(call: ts.CallExpression): ts.Node | undefined {
  const { parent } = call;
  const isBody = ts.isParenthesizedExpression(parent) && ts.isArrowFunction(parent.parent);
  return isBody && parent.getText().startsWith('({') && parent.end === call.end + 1 ? parent : undefined;
}

export interface Operands {
  object: ts.Expression;
  key: ts.Expression;
  /** The call whose parentheses hold the key; the new call copies their spacing. */
  call: ts.CallExpression;
  fallback?: Fallback;
  negated?: boolean;
}

/** Rebuilds an expression around its object and its key, which stay where they are. */
export function rebuildAround(
  node: ts.Expression,
  { object, key, call, fallback, negated }: Operands,
): Edit[] {
  const source = sourceOf(node);
  const bare = withoutParentheses(object);
  const [before, after] = fallbackAround(bare, fallback);
  const padding = whitespaceAt(source, call.arguments.pos);
  // A JSDoc cast belongs to the parentheses after it, so the new call opens ahead of both.
  const cast = bare.getStart() === node.getStart() ? castBefore(source, node) : undefined;
  const head = { start: cast?.start ?? node.getStart(), end: cast?.start ?? bare.getStart() };
  const middle = { start: bare.end, end: key.getStart() };
  const tail = { start: key.end, end: node.end };
  const keepsTail = node === call && call.arguments[0] === key;
  return [
    replace(
      head.start,
      head.end,
      separatorAt(source, head.start),
      negated ? '!' : '',
      'Object.hasOwn(',
      padding,
      ...carried(source, head),
      before,
    ),
    replace(middle.start, middle.end, after, ',', padding || ' ', ...carried(source, middle)),
    ...(keepsTail
      ? []
      : [replace(tail.start, tail.end, ...carried(source, tail), padding === ' ' ? ' )' : ')')]),
  ];
}

function castBefore(source: Source, node: ts.Expression): Range | undefined {
  const start = node.getStart();
  const comment =
    source.text[start] === '(' ? commentsIn(source, { start: node.pos, end: start }).at(-1) : undefined;
  return comment && /^\/\*\*\s*@type\b.*\*\/$/.test(source.text.slice(comment.start, comment.end))
    ? comment
    : undefined;
}

function carried(source: Source, range: Range): ReturnType<typeof carryComments> {
  if (commentsIn(source, range).length === 0) return [];
  return carryComments(source, range, newLineAt(source, range.start) + styleOf(source).indent);
}
