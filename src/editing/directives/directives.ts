import { rangeOf } from '../../analysis/syntax/nodes.js';
import { append, memoize } from '../../base/collections.js';
import { ts } from '../../base/compiler.cjs';
import type { Source } from '../../source/parse.js';
import type { Range } from '../../source/range.js';
import { commentsOf, isAboutTheFile, nodeAfter, textOf } from '../comments/comments.js';
import { linesOf, tokenAt } from '../layout/whitespace.js';
import { DIRECTIVE_KINDS, type Governs } from './kinds.js';

export interface RuleName extends Range {
  name: string;
}

export interface DirectiveComment extends Range {
  tool: string;
  governs: Governs;
  rules: RuleName[];
  lineCount?: number;
}

/** What a comment says about some code. A comment that names several rules is a directive for each. */
export interface Directive {
  comment: DirectiveComment;
  /** Missing where the comment names none. */
  rule?: string;
  subject: Range;
  /** The comment that ends a block. */
  closer?: DirectiveComment;
}

/** Stands as the tool of a JSDoc comment with no tag, which only people read. */
export const PROSE = 'prose';

export const directivesOf = memoize((source: Source): Directive[] => {
  const directives: Directive[] = [];
  const open = new Map<string, Directive[]>();
  for (const range of commentsOf(source)) {
    const comment = readDirective(source, range) ?? readDocumentation(source, range);
    if (!comment) continue;
    if (comment.governs === 'end') {
      open.set(comment.tool, closeBlocks(open.get(comment.tool) ?? [], comment));
      continue;
    }
    const subject = subjectOf(source, comment);
    if (!subject) continue;
    for (const rule of comment.rules.length > 0 ? comment.rules : [undefined]) {
      const directive = { comment, rule: rule?.name, subject };
      directives.push(directive);
      if (comment.governs === 'start') append(open, comment.tool, directive);
    }
  }
  return directives;
});

/** Ends the blocks that a comment closes, and gives those that stay open. */
function closeBlocks(open: readonly Directive[], closer: DirectiveComment): Directive[] {
  for (const directive of open) {
    if (closer.rules.length > 0 && !closer.rules.some(({ name }) => name === directive.rule)) continue;
    directive.closer = closer;
    directive.subject = { start: directive.subject.start, end: closer.start };
  }
  return open.filter((directive) => !directive.closer);
}

/** A comment that speaks to a tool. */
export function readDirective(source: Source, range: Range): DirectiveComment | undefined {
  const text = textOf(source, range);
  const opening = /^\/[/*]+\s*/.exec(text)![0].length;
  const body = text.slice(opening, text.startsWith('/*') ? -2 : undefined);
  const kind = DIRECTIVE_KINDS.find(({ pattern }) => pattern.test(body));
  if (!kind) return undefined;
  const { groups = {}, indices } = kind.pattern.exec(body)!;
  const rules = [...(groups.rules ?? '').matchAll(/[^\s,]+/g)].map(({ 0: name, index }) => {
    const start = range.start + opening + indices!.groups!.rules![0] + index;
    return { name, start, end: start + name.length };
  });
  return { ...range, tool: kind.tool, governs: kind.governs, rules, lineCount: Number(groups.count ?? 1) };
}

/** JSDoc belongs to the declaration after it, unless it declares something itself. */
function readDocumentation(source: Source, range: Range): DirectiveComment | undefined {
  if (!source.text.startsWith('/**', range.start)) return undefined;
  const text = textOf(source, range);
  if (isAboutTheFile(text)) return undefined;
  const node = nodeAfter(source, range.end);
  if (!node || !(ts.isVariableStatement(node) || ts.isVariableDeclaration(node) || isNamedStatement(node)))
    return undefined;
  // A file's header may have a tag such as `@see`, and still say nothing of the variable below it.
  const isHeader = node.pos === 0 && /^[\s/*]*\w/.test(text) && !/@(?:param|\w+\s*\{)/.test(text);
  return { ...range, tool: /[\s*]@\w/.test(text) && !isHeader ? 'jsdoc' : PROSE, governs: 'node', rules: [] };
}

function isNamedStatement(node: ts.Node): boolean {
  return ts.isFunctionDeclaration(node) || ts.isClassDeclaration(node);
}

function subjectOf(source: Source, comment: DirectiveComment): Range | undefined {
  const lines = linesOf(source);
  const lineStart = (index: number): number => lines.starts[index] ?? source.text.length;
  const linesFrom = (offset: number, first: number, last = first): Range => ({
    start: lineStart(lines.indexAt(offset) + first),
    end: lineStart(lines.indexAt(offset) + last + 1),
  });
  switch (comment.governs) {
    case 'line':
      return linesFrom(comment.start, 0);
    case 'next-line':
      return linesFrom(comment.end, 1);
    case 'next-code-line':
      return linesFrom(Math.max(tokenAt(source, comment.end), linesFrom(comment.end, 1).start), 0);
    case 'counted-lines':
      return linesFrom(comment.end, 0, comment.lineCount);
    case 'start':
      return { start: comment.end, end: source.text.length };
    default:
      return partOf(nodeAfter(source, comment.end), comment.governs);
  }
}

function partOf(node: ts.Node | undefined, governs: Governs): Range | undefined {
  if (!node || governs === 'node') return node && rangeOf(node);
  if (!ts.isIfStatement(node)) return undefined;
  if (governs === 'if-branch') return rangeOf(node.thenStatement);
  // An `else` that is not written lives and dies with the keyword `if`.
  const start = node.getStart();
  return node.elseStatement ? rangeOf(node.elseStatement) : { start, end: start + 'if'.length };
}
