import { FileError } from '../../base/errors.js';
import type { Range } from '../range.js';

// Vue and Svelte files are not HTML: a `<` in an expression or in a Pug template opens no tag. Their own compilers
// are too large to install for this, and only the top-level scripts are needed.

/** The range is that of the element's content. */
export interface ScriptElement extends Range {
  attributes: Record<string, string>;
}

const COMMENT = /<!--[^]*?(?:-->|$)/.source;
const ATTRIBUTES = /(?<attributes>(?:=\s*(?:"[^"]*"|'[^']*')|=(?!\s*["'])|[^=>])*)/.source;
const ATTRIBUTE = /([^\s=/>]+)(?:\s*=\s*(?:"([^"]*)"|'([^']*)'|([^\s>]+)))?/g;
/** It never spans the start of the script, even where `v-pre` leaves a `{{` open. */
const INTERPOLATION = /\{\{(?:(?!\{\{|\n<\/template>|\n<script\b)[^])*?\}\}/.source;

/** Every top-level block is raw text, except a template that is written in HTML. */
export function vueScripts(text: string): ScriptElement[] {
  const scripts: ScriptElement[] = [];
  const tags = new RegExp(
    `${COMMENT}|${INTERPOLATION}|<(?<slash>/?)(?<name>[a-z][\\w:-]*)${ATTRIBUTES}>`,
    'gi',
  );
  let depth = 0;
  for (let tag; (tag = tags.exec(text));) {
    const { slash, name } = tag.groups!;
    if (!name || tag[0].endsWith('/>')) continue;
    const isHtml = name === 'template' && (depth > 0 || (attributesOf(tag).lang || 'html') === 'html');
    if (isHtml) depth = Math.max(0, depth + (slash ? -1 : 1));
    else if (!slash && (depth === 0 || /^(?:script|style|textarea)$/.test(name))) {
      const element = rawElementAt(text, name, tag);
      if (name === 'script' && depth === 0) scripts.push(element);
      tags.lastIndex = element.end;
    }
  }
  if (depth > 0) throw unclosed('template', text.length);
  return scripts;
}

/**
 * A component's own scripts stand together, before its markup or else at the start of a line. One that is indented, or is in
 * `<svelte:head>` or a template literal, is a part of the markup.
 */
export function svelteScripts(text: string): ScriptElement[] {
  const scripts: ScriptElement[] = [];
  const tags = new RegExp(`${COMMENT}|<(?<name>script|style|svelte:head)(?=[\\s>])${ATTRIBUTES}>`, 'g');
  let [done, markup] = [0, ''];
  for (let tag; (tag = tags.exec(text)); done = tags.lastIndex) {
    const gap = text.slice(done, tag.index).replace(/<svelte:options\b.*>/, '');
    if (gap.trim() && scripts.length > 0) break;
    markup += gap;
    const isOwn = !markup.trim() || (markup.endsWith('\n') && markup.split('`').length % 2 === 1);
    const { name } = tag.groups!;
    if (!name || tag[0].endsWith('/>') || !isOwn) continue;
    const element = rawElementAt(text, name, tag);
    if (name === 'script') scripts.push(element);
    tags.lastIndex = text.indexOf('>', element.end) + 1 || text.length;
  }
  return scripts;
}

function rawElementAt(text: string, name: string, tag: RegExpExecArray): ScriptElement {
  const start = tag.index + tag[0].length;
  const length = text.slice(start).search(new RegExp(`</${name}(?=[\\s>])`, 'i'));
  if (length === -1) throw unclosed(name, tag.index);
  return { start, end: start + length, attributes: attributesOf(tag) };
}

function attributesOf({ groups }: RegExpExecArray): Record<string, string> {
  const matches = [...groups!.attributes!.matchAll(ATTRIBUTE)];
  return Object.fromEntries(
    matches.map(([, key, double, single, bare]) => [key!, double ?? single ?? bare ?? '']),
  );
}

function unclosed(name: string, offset: number): FileError {
  return new FileError('syntax', `syntax error: <${name}> has no end tag`, offset);
}
