import { type Binding, isVariableName } from '../../../src/analysis/scope/bindings.js';
import { scopeDeclaring } from '../../../src/analysis/scope/scopes.js';
import { isNamedElsewhere, mayBeGlobal } from '../../../src/analysis/scope/visibility.js';
import { isReservedWord } from '../../../src/analysis/syntax/nodes.js';
import { countLeading, memoize } from '../../../src/base/collections.js';
import type { ts } from '../../../src/base/compiler.cjs';
import { identifiersNamed } from '../../../src/source/node-index.js';
import type { Context } from '../../transform.js';

/** Names that are no keywords, and that strict mode, CommonJS or other rewrites still need. */
const SPOKEN_FOR = /^(?:undefined|NaN|Infinity|Object|exports|module|require|__\w+)$/;

/** Linters' presets let a property be `max_age` or `_id`, but not a variable. */
const CAMEL_CASE = /^[a-z][^_]*$/;

const variablesAmong = memoize((namesakes: ts.Identifier[]): ts.Identifier[] =>
  namesakes.filter(isVariableName),
);

/** Whether a `const` named after a property, beside a statement, would hide nothing and clash with nothing. */
export function isFreeName(key: ts.Identifier, statement: ts.Statement, context: Context): boolean {
  const name = key.text;
  if (!CAMEL_CASE.test(name) && context.hasLinter()) return false;
  if (!/^[A-Za-z_]\w*$/.test(name) || SPOKEN_FOR.test(name) || isReservedWord(name)) return false;
  if (scopeDeclaring(name, statement)) return false;
  const block = statement.parent;
  const variables = variablesAmong(identifiersNamed(block.getSourceFile(), name));
  const next = variables[countLeading(variables, ({ pos }) => pos < block.pos)];
  if (next && next.end <= block.end) return false;

  const binding: Binding = { name, scope: block, declarations: [], references: [key], writes: [] };
  return !mayBeGlobal(binding) && !isNamedElsewhere(binding);
}
