import { UNDEFINED } from '../../../src/analysis/syntax/conditions.js';
import { rangeOf } from '../../../src/analysis/syntax/nodes.js';
import type { ts } from '../../../src/base/compiler.cjs';
import { commentsIn } from '../../../src/editing/comments/comments.js';
import { isSpared } from '../../../src/editing/comments/spared.js';
import { reindented } from '../../../src/editing/layout/indent.js';
import { removeStatements } from '../../../src/editing/layout/removal.js';
import { LINE_WIDTH } from '../../../src/editing/layout/style.js';
import { indentAt, tokenAt } from '../../../src/editing/layout/whitespace.js';
import { type Edit, type Piece, replace } from '../../../src/editing/text/edit.js';
import type { Source } from '../../../src/source/parse.js';
import { type Context, differencesOf, holdFor, type Outcome } from '../../transform.js';
import { type Elements, endColumn, tallPattern } from '../printing/pieces.js';
import { keepsItsLength, obstacleTo } from './hazards.js';
import { type Options, readOptions } from './options.js';

/** Moves the pattern into the parameter list: `function connect({ port = 80 } = {})`. */
export function rewriteOptionsParameter(
  source: Source,
  owner: ts.FunctionLikeDeclaration,
  context: Context,
): Outcome | undefined {
  const options = readOptions(owner, context);
  if (!options) return undefined;
  const { parameter, defaulting, destructuring, excludes } = options;
  const removed = [defaulting, destructuring];
  if (removed.some((node) => isSpared(source, node.getStart()))) return undefined;
  const obstacles = [
    obstacleTo(source, options),
    excludes === UNDEFINED ? undefined : ('null-argument' as const),
    keepsItsLength(owner) ? undefined : ('function-length' as const),
  ].flatMap((reason) => (reason ? { reason } : []));
  return (
    holdFor(parameter, obstacles, context) ?? {
      status: 'rewritten',
      sites: [
        { node: parameter, message: 'Destructure the parameter.', differences: differencesOf(obstacles) },
      ],
      edits: [printParameter(source, options), ...removeStatements(source, removed, { takeComments: true })],
      uses: ['es2015'],
    }
  );
}

function printParameter(source: Source, { owner, parameter, pattern }: Options): Edit {
  const at = parameter.getStart();
  const carry = (node: ts.Node, indent: string): Piece[] =>
    reindented(source, rangeOf(node), indentAt(source, node.getStart()), indent);
  const typeStart = (parameter.questionToken ?? parameter.name).end;
  const rest = [{ start: typeStart, end: parameter.end }, ' = {}'];
  const elements: Elements = (indent) => pattern.elements.map((element) => carry(element, indent));
  const inline = carry(pattern, indentAt(source, at));
  const others = { start: parameter.end, end: owner.parameters.at(-1)!.end };
  const column = endColumn(source, at, [...inline, ...rest, others, ') {']);
  // A pattern that has several lines already keeps them.
  const isTooLong = column > LINE_WIDTH && column < Infinity;
  const canBreak =
    commentsIn(source, rangeOf(pattern)).length === 0 && !pattern.elements.at(-1)?.dotDotDotToken;
  const pieces = isTooLong && canBreak ? tallPattern(source, at, elements) : inline;
  const hasParentheses = source.tree.text[tokenAt(source, owner.parameters.end)] === ')';
  return replace(at, parameter.end, hasParentheses ? '' : '(', ...pieces, ...rest, hasParentheses ? '' : ')');
}
