import { rangeOf } from '../../../src/analysis/syntax/nodes.js';
import { ts } from '../../../src/base/compiler.cjs';
import { reindented } from '../../../src/editing/layout/indent.js';
import { bindsLooserThan, withoutParentheses } from '../../../src/editing/layout/operands.js';
import { LINE_WIDTH, styleOf } from '../../../src/editing/layout/style.js';
import {
  indentAt,
  isOneLine,
  newLineAt,
  separatorAt,
  startsLine,
} from '../../../src/editing/layout/whitespace.js';
import { type Edit, joinPieces, type Piece, replace } from '../../../src/editing/text/edit.js';
import { runStart } from '../../../src/source/lines.js';
import type { Source } from '../../../src/source/parse.js';
import type { Range } from '../../../src/source/range.js';
import { readConditional } from '../reading/initializers.js';
import type { Reading, Value } from '../reading/reading.js';
import { nullishObstacle } from '../rules/plan.js';
import { commentsLeading, hasTypeComment } from './comments.js';
import { chainPieces, endColumn } from './pieces.js';

export const NULLISH = 'Use ?? for the null check.';

/** `value ?? fallback` in place of a range. Code that was spread over lines keeps only those that it needs. */
export function printNullish(source: Source, reading: Reading, range: Range): Edit {
  const { start, end } = range;
  const operands = operandsOf(source, reading, indentAt(source, start));
  const flat = joinPieces(operands, ' ?? ');
  const fitsAt = (at: number): boolean => endColumn(source, at, [...flat, ' ;']) <= LINE_WIDTH;
  const before = runStart(source.text, start);
  if (startsLine(source, start) && followsOperator(source, before) && fitsAt(before))
    return replace(before, end, ' ', ...flat);
  if (isOneLine(source, range) || fitsAt(start) || endColumn(source, start, flat) === Infinity)
    return replace(start, end, separatorAt(source, start), ...flat);
  const newLine = newLineAt(source, start) + (startsLine(source, start) ? '' : styleOf(source).indent);
  const operatorsLead = /\n[ \t]*[?:]/.test(source.text.slice(start, end));
  const broken = joinPieces(operands, operatorsLead ? `${newLine}?? ` : ` ??${newLine}`);
  return replace(start, end, separatorAt(source, start), ...broken);
}

/** Whether a line ends in the `=` of an assignment or the `:` of a property, with no comment on it. */
function followsOperator({ text }: Source, lineEnd: number): boolean {
  return /^[\w$#.'" \t-]+[=:]$/.test(text.slice(text.lastIndexOf('\n', lineEnd - 1) + 1, lineEnd));
}

/** The operands of `a ?? b ?? value`, for a line with some indentation. */
export function operandsOf(source: Source, reading: Reading, indent: string): Piece[][] {
  const checks = checksInChain(source, reading);
  const operands = checks.map(({ read, optionalSteps }) => chainPieces(read, optionalSteps));
  const value = checks.at(-1)!.value!;
  const last = [
    ...commentsLeading(source, value),
    ...reindented(source, value, indentAt(source, value.start), indent),
  ];
  return [...operands, bindsLooserThan('??', value.node) ? ['(', ...last, ')'] : last];
}

/** The links of `a != null ? a : b != null ? b : c`, from the given one on. */
function checksInChain(source: Source, first: Reading): Reading[] {
  const checks: Reading[] = [];
  for (let next: Reading | undefined = first; next; next = furtherCheck(source, next.value!))
    checks.push(next);
  return checks;
}

function furtherCheck(source: Source, { node }: Value): Reading | undefined {
  const inner = withoutParentheses(node);
  const reading = ts.isConditionalExpression(inner) ? readConditional(inner) : undefined;
  if (!reading?.replacesNull || reading.obstacle || nullishObstacle(reading)) return undefined;
  return dropsCast(source, inner, reading) ? undefined : reading;
}

/** Whether a comment casts a part of the old code other than the default, which keeps its own. */
export function dropsCast(source: Source, old: ts.Node, { value }: Reading): boolean {
  return hasTypeComment(source, rangeOf(old), { start: value!.pos, end: value!.end });
}
