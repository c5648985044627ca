import { rangeOf } from '../../../src/analysis/syntax/nodes.js';
import { ts } from '../../../src/base/compiler.cjs';
import { commentsBeforeCode, commentsDroppedBy } from '../../../src/editing/comments/comments.js';
import { removeStatements } from '../../../src/editing/layout/removal.js';
import { continuesLine, endsOpen } from '../../../src/editing/layout/semicolons.js';
import { LINE_WIDTH } from '../../../src/editing/layout/style.js';
import { indentAt, isOneLine, newLineAt, whitespaceAt } from '../../../src/editing/layout/whitespace.js';
import { type Edit, insert, joinPieces, replace } from '../../../src/editing/text/edit.js';
import type { Source } from '../../../src/source/parse.js';
import { covers } from '../../../src/source/range.js';
import type { ElementForm, Form } from '../reading/form.js';
import type { Planned } from '../rules/merge.js';
import { withItsComments } from './comments.js';
import { operandsOf, printNullish } from './nullish.js';
import {
  elementPieces,
  type Elements,
  inlinePattern,
  endColumn,
  sourcePieces,
  tallPattern,
  valuePieces,
} from './pieces.js';

/** A lone default that was spread over several lines gets one, up to this column. */
const LONE_WIDTH = 100;

/** One pattern in place of neighbouring declarations. */
export function printPattern(source: Source, group: readonly Planned[]): Edit[] {
  const forms = group.map(({ form }) => form);
  const [{ form: first, fallback }] = group as [Planned];
  const span = { start: first.declaration.getStart(), end: forms.at(-1)!.declaration.end };
  const elements: Elements = (indent) =>
    forms.map((form) => elementPieces(source, form.declaration.name as ts.Identifier, form, indent));
  const object = [' = ', ...sourcePieces(first, fallback)];
  const inline = inlinePattern(source, span.start, elements);
  const wasOneLine = forms.length === 1 && !first.statement && isOneLine(source, span);
  const width = forms.length > 1 ? LINE_WIDTH : LONE_WIDTH;
  const fits = wasOneLine || endColumn(source, span.start, [...inline, ...object, ';']) <= width;
  const pattern = fits ? inline : tallPattern(source, span.start, elements);
  return finish(source, forms, replace(span.start, span.end, ...pattern, ...object));
}

/** Defaults for elements of a pattern that is already there. */
export function printElements(source: Source, forms: readonly ElementForm[]): Edit[] {
  const declaration = ts.findAncestor(forms[0]!.element, ts.isVariableDeclaration)!;
  const defaults = forms.map(({ element, value }) =>
    insert(element.end, ' = ', ...valuePieces(source, value, indentAt(source, element.end))),
  );
  const statements = forms.map(({ statement }) => statement);
  return withCommentsAbove(source, declaration, forms, [
    ...defaults,
    ...removeStatements(source, statements, { takeComments: true }),
  ]);
}

/** `value ?? fallback` as a declaration's initialiser. */
export function printNullishDeclaration(source: Source, form: Form): Edit[] {
  const { initializer, end } = form.declaration;
  if (initializer) {
    // In `let n = 5` before an override, the comments on the initialiser belong to the default.
    const start =
      initializer === form.value!.node
        ? initializer.pos + whitespaceAt(source, initializer.pos).length
        : initializer.getStart();
    return finish(source, [form], printNullish(source, form, { start, end }));
  }
  const operands = operandsOf(source, form, indentAt(source, end));
  return finish(source, [form], insert(end, ' = ', ...joinPieces(operands, ' ?? ')));
}

/** Adds what every declaration needs: its later statement goes, and the next line stays apart. */
function finish(source: Source, forms: readonly Form[], main: Edit): Edit[] {
  const statements = forms.flatMap(({ statement }) =>
    statement && !covers(main, rangeOf(statement)) ? [statement] : [],
  );
  const owner = forms.at(-1)!.declaration.parent.parent;
  const endsStatement = ts.isVariableStatement(owner) && main.end === owner.end && endsOpen(owner);
  if (endsStatement && continuesLine(source, main.end)) main.pieces.push(';');
  const edits = [main, ...removeStatements(source, statements, { takeComments: true })];
  return withCommentsAbove(source, forms[0]!.declaration, forms, edits);
}

/** Moves the comments that edits would drop above a declaration. For one on a value, the engine holds the site. */
function withCommentsAbove(
  source: Source,
  declaration: ts.VariableDeclaration,
  forms: readonly Pick<Form, 'value'>[],
  edits: Edit[],
): Edit[] {
  const values = forms.flatMap(({ value }) => (value ? withItsComments(source, value) : []));
  const comments = commentsDroppedBy(source, edits).filter(
    (comment) => !values.some((value) => covers(value, comment)),
  );
  if (comments.length === 0) return edits;
  const list = declaration.parent as ts.VariableDeclarationList;
  const leads = ts.isVariableStatement(list.parent) && list.declarations[0] === declaration;
  const above = (leads ? list.parent : declaration).getStart();
  return [insert(above, ...commentsBeforeCode(source, comments, newLineAt(source, above))), ...edits];
}
