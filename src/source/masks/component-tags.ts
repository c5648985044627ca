// Vue and Svelte files are not HTML: a `<` in an expression or in a Pug template opens no tag. Their own compilers
// are too large to install for this, and only the top-level elements are needed.
import { FileError } from '../../base/errors.js';
import type { Range } from '../range.js';
import { endOfExpression } from './svelte-expression.js';

/** The range is that of the element's content. */
export interface ScriptElement extends Range {
  attributes: Record<string, string>;
}

interface Tag extends Range {
  name: string;
  isClosing: boolean;
  /** Written as `<name />`, or a void element. */
  isEmpty: boolean;
}

/** Gives the offset after an expression that starts with a `{`, or after that brace if it starts none. */
type ExpressionSkipper = (offset: number) => number;

const VOID = /^(?:area|base|br|col|embed|hr|img|input|link|meta|param|source|track|wbr)$/;
const RAW_TEXT = /^(?:script|style|textarea)$/;
const ATTRIBUTE = /([^\s=/>]+)(?:\s*=\s*(?:"([^"]*)"|'([^']*)'|([^\s>]+)))?/g;

const plainBrace: ExpressionSkipper = (offset) => offset + 1;

/** Every top-level block is raw text, except a template that is written in HTML. */
export function vueScripts(text: string): ScriptElement[] {
  const scripts: ScriptElement[] = [];
  let offset = 0;
  for (let tag; (tag = nextTag(text, offset, plainBrace));) {
    offset = tag.end;
    if (tag.isClosing || tag.isEmpty) continue;
    const attributes = attributesOf(text, tag);
    const isHtml = tag.name === 'template' && (attributes.lang || 'html') === 'html';
    offset = isHtml ? endOfTemplate(text, tag) : endOfRawText(text, tag);
    if (tag.name === 'script') scripts.push({ start: tag.end, end: offset, attributes });
  }
  return scripts;
}

/** A script inside an element, such as `<svelte:head>`, is markup and not the component's code. */
export function svelteScripts(text: string): ScriptElement[] {
  const scripts: ScriptElement[] = [];
  const skip: ExpressionSkipper = (start) => endOfExpression(text, start);
  // Inner elements may leave their end tags out, so only those named like the outermost one are counted.
  let outer = '';
  let depth = 0;
  let offset = 0;
  for (let tag; (tag = nextTag(text, offset, skip, skip));) {
    offset = tag.end;
    if (tag.isEmpty) continue;
    if (RAW_TEXT.test(tag.name)) {
      if (!tag.isClosing) offset = endOfRawText(text, tag);
      if (tag.name === 'script' && !tag.isClosing && depth === 0)
        scripts.push({ start: tag.end, end: offset, attributes: attributesOf(text, tag) });
    } else if (!/^(?:li|p|d[dt]|t[dhr]|option|!.*)$/.test(tag.name)) {
      if (depth === 0) outer = tag.name;
      if (tag.name === outer) depth = Math.max(0, depth + (tag.isClosing ? -1 : 1));
    }
  }
  if (depth > 0 && scripts.length === 0) throw unclosed(outer, text.length);
  return scripts;
}

function endOfTemplate(text: string, template: Tag): number {
  // An interpolation never spans the start of the script, even where `v-pre` leaves a `{{` open.
  const interpolation = /\{\{(?:(?!\{\{|\n<\/template>|\n<script\b)[^])*?\}\}/y;
  const skip: ExpressionSkipper = (start) => {
    interpolation.lastIndex = start;
    return interpolation.test(text) ? interpolation.lastIndex : start + 1;
  };
  let depth = 1;
  let offset = template.end;
  for (let tag; (tag = nextTag(text, offset, skip));) {
    offset = RAW_TEXT.test(tag.name) && !tag.isClosing && !tag.isEmpty ? endOfRawText(text, tag) : tag.end;
    if (tag.name === 'template' && !tag.isEmpty) depth += tag.isClosing ? -1 : 1;
    if (depth === 0) return tag.start;
  }
  throw unclosed('template', template.start);
}

function endOfRawText(text: string, { name, start, end }: Tag): number {
  const closing = new RegExp(`</${name.replaceAll('.', '\\.')}(?=[\\s>])`, 'gi');
  closing.lastIndex = end;
  const match = closing.exec(text);
  if (!match) throw unclosed(name, start);
  return match.index;
}

/** The next tag that is outside comments and expressions. */
function nextTag(
  text: string,
  offset: number,
  inText: ExpressionSkipper,
  inTag = plainBrace,
): Tag | undefined {
  const opening = /<!--[^]*?(?:-->|$)|\{|<(\/?)([a-z][\w:.-]*)/gi;
  opening.lastIndex = offset;
  for (let match; (match = opening.exec(text));) {
    const { 0: token, 1: slash, 2: name, index: start } = match;
    if (token === '{') opening.lastIndex = inText(start);
    if (!name) continue;
    const end = endOfTag(text, opening.lastIndex, inTag);
    return { name, start, end, isClosing: !!slash, isEmpty: text[end - 2] === '/' || VOID.test(name) };
  }
  return undefined;
}

function endOfTag(text: string, offset: number, skip: ExpressionSkipper): number {
  const mark = /=\s*["']|["'>{]/g;
  mark.lastIndex = offset;
  let quote: string | undefined;
  for (let match; (match = mark.exec(text));) {
    const [token] = match;
    if (token === '{') mark.lastIndex = skip(match.index);
    else if (quote) quote = token.endsWith(quote) ? undefined : quote;
    else if (token === '>') return mark.lastIndex;
    else if (token.startsWith('=')) quote = token.at(-1);
  }
  throw new FileError('syntax', 'syntax error: this tag does not end', offset);
}

function attributesOf(text: string, { name, start, end }: Tag): Record<string, string> {
  const matches = text.slice(start + 1 + name.length, end).matchAll(ATTRIBUTE);
  return Object.fromEntries(
    [...matches].map(([, key, double, single, bare]) => [key!, double ?? single ?? bare ?? '']),
  );
}

function unclosed(name: string, offset: number): FileError {
  return new FileError('syntax', `syntax error: <${name}> has no end tag`, offset);
}
