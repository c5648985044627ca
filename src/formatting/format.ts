import type { Options } from 'prettier';
import { descendants, isBinary } from '../analysis/syntax/nodes.js';
import { ts } from '../base/compiler.cjs';
import { directivesOf } from '../editing/directives/directives.js';
import { slidesIn } from '../editing/directives/subjects.js';
import type { ChangeLog } from '../editing/text/change-log.js';
import { applyEdits, type Edit, inOrder, replace } from '../editing/text/edit.js';
import { Revision, touching } from '../editing/text/revision.js';
import { parseSource, type Source } from '../source/parse.js';
import { holding, overlapping, type Range } from '../source/range.js';
import { chooseEdits, differs, type History } from './choose-edits.js';
import { differencesBetween, type SliceDifferences } from './differences.js';
import { bystandersOf } from './excerpt.js';
import type { FormatOptions } from './options.js';

/** Options that are partly guessed have to prove themselves on this much of a file. */
const PROOF_LENGTH = 10_000;

/** The edits that format what a migration changed. It throws if Prettier cannot read the file. */
export async function formattingEdits(
  original: Source,
  rewritten: Source,
  log: ChangeLog,
  reading: FormatOptions,
): Promise<Edit[]> {
  const changes = log.changes.map(({ newStart, newEnd }) => ({ start: newStart, end: newEnd }));
  const bystanders = bystandersOf(rewritten, changes, reading.unread.length > 0 ? PROOF_LENGTH : 0);
  const now = without(rewritten, bystanders);
  const before = without(
    original,
    bystanders.map((range) => log.originalRange(range)!),
  );
  const history: History = {
    originalOffset: (offset) => before.newOffset(log.originalOffset(now.oldOffset(offset)))!,
    isRewritten: (offset) => !!holding(changes, now.oldOffset(offset)),
  };
  const edits = await editsOfExcerpt(before.after, now.after, history, reading);
  return edits.map(({ start, end, pieces }) =>
    replace(now.oldOffset(start), now.oldOffset(start) + end - start, ...pieces),
  );
}

function without(source: Source, ranges: readonly Range[]): Revision {
  const edits = ranges.map(({ start, end }) => replace(start, end));
  return new Revision(
    source,
    edits.length > 0 ? parseSource(source.path, applyEdits(source.text, edits)) : source,
    edits,
  );
}

async function editsOfExcerpt(
  original: Source,
  rewritten: Source,
  history: History,
  reading: FormatOptions,
): Promise<Edit[]> {
  const once = await format(rewritten, rewritten.text, reading);
  if (once === rewritten.text) return [];
  const before = compare(original, await format(original, original.text, reading));
  if (!before || (reading.unread.length > 0 && before.some((slice) => slice.owner && differs(slice))))
    return [];
  const towards = (formatted: string): Edit[][] =>
    chooseEdits(rewritten, compare(rewritten, formatted) ?? [], before, history);
  const groups = towards(once);
  if (groups.length === 0) return [];
  // Prettier does not always agree with its own first result, and a check runs it again.
  const twice = await format(rewritten, once, reading);
  return sparingDirectives(rewritten, twice === once ? groups : towards(twice)).flat();
}

async function format(
  source: Source,
  text: string,
  { options, hasBareNullish }: FormatOptions,
): Promise<string> {
  const formatted = await runPrettier(source, text, options);
  return hasBareNullish && formatted.includes('??')
    ? withBareNullish(parseSource(source.path, formatted))
    : formatted;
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

async function runPrettier(source: Source, text: string, options: Options): Promise<string> {
  const prettier = await import('prettier');
  const common = { ...options, filepath: source.path, endOfLine: 'auto' as const };
  if (source.kind === 'svelte') return prettier.format(scriptsIn(text), asVueScripts(common));
  const asFlow = (): Promise<string> => prettier.format(text, { parser: 'flow', ...common });
  if (source.kind !== 'javascript') return prettier.format(text, common);
  // The compiler reads simple annotations in JavaScript, so a Flow file with no pragma may have nothing hidden.
  return source.hidden.length > 0 ? asFlow() : prettier.format(text, common).catch(asFlow);
}

/** Svelte needs a plugin, which formats scripts as Vue's are. */
function asVueScripts({ svelteIndentScriptAndStyle = true, ...options }: Options): Options {
  return { ...options, parser: 'vue', vueIndentScriptAndStyle: !!svelteIndentScriptAndStyle };
}

function scriptsIn(component: string): string {
  return component.match(/^<script\b[^]*?<\/script>\s*/gm)?.join('') ?? '';
}

function compare(source: Source, formatted: string): SliceDifferences[] | undefined {
  return differencesBetween(source, formatted === source.text ? source : parseSource(source.path, formatted));
}

/** Leaves out the groups that would wrap code away from its directive, or that Biome is told to leave. */
function sparingDirectives(source: Source, groups: readonly Edit[][]): readonly Edit[][] {
  const directives = directivesOf(source);
  if (directives.length === 0 || groups.length === 0) return groups;
  const edits = inOrder(groups.flat());
  const slides = slidesIn(
    new Revision(source, parseSource(source.path, applyEdits(source.text, edits)), edits),
  );
  const refused = new Set([
    ...slides.filter(({ isLoss }) => isLoss).flatMap(({ directive }) => touching(edits, directive.subject)),
    ...directives
      .filter(({ comment }) => comment.tool === 'biome' && comment.governs === 'node')
      .flatMap(({ subject }) => overlapping(edits, subject)),
  ]);
  return groups.filter((group) => !group.some((edit) => refused.has(edit)));
}
