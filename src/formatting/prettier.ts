import type { Options } from 'prettier';
import { descendants, isBinary } from '../analysis/syntax/nodes.js';
import { ts } from '../base/compiler.cjs';
import { applyEdits, replace } from '../editing/text/edit.js';
import { parseSource, type Source } from '../source/parse.js';
import type { FormatOptions } from './options.js';

/** Formats a version of a file as the project's Prettier would. */
export async function runPrettier(source: Source, text: string, reading: FormatOptions): Promise<string> {
  const formatted = await formatAs(source, text, {
    ...reading.options,
    filepath: source.path,
    endOfLine: 'auto',
  });
  return reading.hasBareNullish && formatted.includes('??')
    ? withBareNullish(parseSource(source.path, formatted))
    : formatted;
}

async function formatAs({ kind, hidden }: Source, text: string, options: Options): Promise<string> {
  const { format } = await import('prettier');
  if (kind === 'svelte') {
    // Svelte needs a plugin, which formats scripts as Vue's are.
    const [scripts = ''] = /^<script\b[^]*^<\/script>/m.exec(text) ?? [];
    const vueIndentScriptAndStyle = options.svelteIndentScriptAndStyle !== false;
    const formatted = await format(scripts, { ...options, parser: 'vue', vueIndentScriptAndStyle });
    return text.replace(scripts, () => formatted.trimEnd());
  }
  if (kind !== 'javascript') return format(text, options);
  const asFlow = (): Promise<string> => format(text, { parser: 'flow', ...options });
  // The compiler reads simple annotations in JavaScript, so a Flow file with no pragma may have nothing hidden.
  return hidden.length > 0 ? asFlow() : format(text, options).catch(asFlow);
}

/** Drops the parentheses around each `??` that is a part of a ternary. */
function withBareNullish({ tree, text }: Source): string {
  const edits = descendants(tree)
    .filter(ts.isParenthesizedExpression)
    .filter(({ parent }) => ts.isConditionalExpression(parent))
    .filter(({ expression }) => isBinary(expression, ts.SyntaxKind.QuestionQuestionToken))
    // Parentheses on lines of their own are those of a JSX branch, which every version writes.
    .filter((node) => node.expression.end === node.end - 1)
    .flatMap((node) => [replace(node.getStart(), node.getStart() + 1), replace(node.end - 1, node.end)]);
  return applyEdits(text, edits);
}
