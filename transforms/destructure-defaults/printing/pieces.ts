import { type Access, accessedName, keyNodeOf, rangeOf } from '../../../src/analysis/syntax/nodes.js';
import { ts } from '../../../src/base/compiler.cjs';
import { reindented } from '../../../src/editing/layout/indent.js';
import { type Fallback, withFallback, withoutParentheses } from '../../../src/editing/layout/operands.js';
import { styleOf } from '../../../src/editing/layout/style.js';
import {
  columnAt,
  indentAt,
  isOneLine,
  lineBreakAt,
  startsLine,
} from '../../../src/editing/layout/whitespace.js';
import { joinPieces, type Piece, render } from '../../../src/editing/text/edit.js';
import type { Source } from '../../../src/source/parse.js';
import type { Reading, Value } from '../reading/reading.js';
import { commentsLeading } from './comments.js';

// The parts of the new code, wherever it comes to stand.

/** What stands right of `=` in the destructuring. */
export function sourcePieces(
  { read, truthTests, optionalSteps }: Reading,
  fallback: Fallback | undefined,
): Piece[] {
  const guards = truthTests.map((test) => [rangeOf(test)]);
  if (guards.length > 1) return ['(', ...joinPieces(guards, ' && '), ') || {}'];
  if (truthTests[0]) return withFallback(truthTests[0], '||');
  const object = withoutParentheses((read as Access).expression);
  const outerSteps = optionalSteps.filter((step) => step !== read);
  return outerSteps.length > 0
    ? [...chainPieces(object, outerSteps), ` ${fallback} {}`]
    : withFallback(object, fallback);
}

/** A path with `?.` at some of its steps, which are given from the last to the first. */
export function chainPieces(path: ts.Expression, steps: readonly Access[]): Piece[] {
  const pieces: Piece[] = [];
  let start = path.getStart();
  for (const step of steps.toReversed()) {
    const key = keyNodeOf(step);
    const object = ts.isNonNullExpression(step.expression) ? step.expression.expression : step.expression;
    pieces.push({ start, end: object.end }, ts.isPropertyAccessExpression(step) ? '?.' : '?.[');
    start = key.getStart();
  }
  return [...pieces, { start, end: path.end }];
}

/** `key: name = value` */
export function elementPieces(
  source: Source,
  name: ts.Identifier,
  { read, value }: Reading,
  indent: string,
): Piece[] {
  const property = accessedName(read) === name.text ? [] : [rangeOf(keyNodeOf(read as Access)), ': '];
  return [...property, rangeOf(name), ...(value ? [' = ', ...valuePieces(source, value, indent)] : [])];
}

export function valuePieces(source: Source, value: Value, indent: string): Piece[] {
  const inner = withoutParentheses(value.node);
  const dropsParentheses = value.start === value.node.getStart() && isOneLine(source, value);
  const bare = dropsParentheses ? rangeOf(inner) : value;
  const from = indentAt(source, bare.start);
  // Operands that lined up with the value's start now follow a name, and need a step of their own.
  const hangs =
    indentAt(source, bare.end) === from && ts.isBinaryExpression(inner) && startsLine(source, bare.start);
  const to = hangs ? indent + styleOf(source).indent : indent;
  return [...commentsLeading(source, value), ...reindented(source, bare, from, to)];
}

/** Makes a pattern's elements for lines with some indentation. */
export type Elements = (indent: string) => Piece[][];

/** A pattern on one line. */
export function inlinePattern(source: Source, at: number, elements: Elements): Piece[] {
  const { bracePadding } = styleOf(source);
  return ['{', bracePadding, ...joinPieces(elements(indentAt(source, at)), ', '), bracePadding, '}'];
}

/** A pattern with a line for each element. */
export function tallPattern(source: Source, at: number, elements: Elements): Piece[] {
  const { indent: step, trailingCommas } = styleOf(source);
  const indent = indentAt(source, at);
  const newLine = lineBreakAt(source, at) + indent;
  const body = joinPieces(elements(indent + step), `,${newLine}${step}`);
  return ['{', newLine + step, ...body, trailingCommas ? ',' : '', newLine, '}'];
}

/** The column at which pieces end when they start at an offset; infinite if they take several lines. */
export function endColumn(source: Source, at: number, pieces: readonly Piece[]): number {
  const text = render(source.text, pieces);
  return /[\r\n]/.test(text) ? Infinity : columnAt(source, at) + text.length;
}
