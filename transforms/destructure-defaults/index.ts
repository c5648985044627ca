import { isAccess, skipParentheses } from '../../src/analysis/syntax/nodes.js';
import { ts } from '../../src/base/compiler.cjs';
import { isSpared } from '../../src/editing/comments/spared.js';
import { insert } from '../../src/editing/text/edit.js';
import { indexOf } from '../../src/source/node-index.js';
import type { Source } from '../../src/source/parse.js';
import { type Context, type Outcome } from '../transform.js';
import { rewriteAssignedRuns } from './assigned-runs.js';
import { rewriteDeclarations } from './declarations.js';
import { rewriteElements } from './elements.js';
import { rewriteNullAssignment, rewriteNullCheck } from './null-checks.js';
import { withOneSidedChecks } from './one-sided.js';
import { isOptionalRead, rewriteOptionalRead } from './optional-chains.js';
import { rewriteOptionsParameter } from './parameters/parameters.js';
import type { Form } from './reading/form.js';
import { readInitializer } from './reading/initializers.js';
import { readLaterStatement } from './reading/later-statements.js';

export default function destructureDefaults(source: Source, context: Context): Outcome[] {
  const { assignments, conditionals, declarationLists, functions, ifs } = indexOf(source.tree);
  // A rewrite may span several statements, so those under an ignore comment are left out from the start.
  const isOpen = (node: ts.Node): boolean => !isSpared(source, node.end - 1);
  const declarations = declarationLists.flatMap((list) => list.declarations);
  const assigning = assignments
    .map(({ parent }) => parent)
    .filter(ts.isExpressionStatement)
    .filter(isOpen);
  const later = [...ifs.filter(isOpen), ...assigning].flatMap(
    (statement) => readLaterStatement(statement) ?? [],
  );
  const forms = [
    ...declarations.flatMap((declaration) => readDeclaration(declaration, context) ?? []),
    ...later.filter((form) => 'declaration' in form),
  ]
    .filter(({ declaration }) => isOpen(declaration))
    .sort((a, b) => a.declaration.pos - b.declaration.pos);
  // In `let n = o.n; n = n == null ? 5 : n`, the conditional is a part of the declaration's site.
  const merged = new Set(
    forms.flatMap(({ statement, obstacle, replacesNull }) =>
      statement && replacesNull && !obstacle ? [statement] : [],
    ),
  );
  const exact = [
    ...rewriteDeclarations(source, forms, context),
    ...rewriteElements(
      source,
      later.filter((form) => 'element' in form),
      context,
    ),
    ...rewriteAssignedRuns(source, assigning, context),
    ...conditionals
      .filter((node) => !merged.has(ts.findAncestor(node, ts.isStatement)!))
      .map((node) => rewriteNullCheck(source, node, context) ?? rewriteOptionalRead(source, node, context)),
    ...ifs.map((statement) => rewriteNullAssignment(source, statement)),
    ...functions.map((owner) => rewriteOptionsParameter(source, owner, context)),
    ...(context.allows('nullable-source')
      ? declarations.map((declaration) => guardNullableSource(declaration))
      : []),
  ].filter((outcome) => outcome !== undefined);
  return withOneSidedChecks(source, exact, later, context);
}

function readDeclaration(declaration: ts.VariableDeclaration, context: Context): Form | undefined {
  const reading = declaration.initializer && readInitializer(declaration.initializer, context);
  return reading && !isOptionalRead(reading) ? { ...reading, declaration } : undefined;
}

/** `const { a } = o?.inner` throws whenever the chain stops early. */
function guardNullableSource(declaration: ts.VariableDeclaration): Outcome | undefined {
  const { name, initializer } = declaration;
  const chain = initializer && ts.isObjectBindingPattern(name) ? skipParentheses(initializer) : undefined;
  if (!chain || !ts.isOptionalChain(chain) || !(isAccess(chain) || ts.isCallExpression(chain)))
    return undefined;
  return {
    status: 'rewritten',
    sites: [{ node: declaration, message: 'Give the source a fallback.', differences: ['nullable-source'] }],
    edits: [insert(chain.end, ' ?? {}')],
    uses: ['nullish'],
  };
}
