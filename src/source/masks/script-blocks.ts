import { createRequire } from 'node:module';
import type * as HtmlParser from 'htmlparser2';
import { memoize } from '../../base/collections.js';
import type { FileKind } from '../file-kind.js';
import { type Range, subtract } from '../range.js';
import { type ScriptElement, svelteScripts, vueScripts } from './component-tags.js';
import { blankOut, stamp } from './mask.js';

export type Dialect = 'js' | 'ts' | 'tsx';

export interface ScriptBlock extends Range {
  dialect: Dialect;
}

const SCRIPT_TYPE =
  /^(?:|module|ts|(?:text|application)\/(?:x-)?(?:javascript|ecmascript|typescript|babel|jsx))$/;
const DIALECTS = new Map<string, Dialect>([
  ['js', 'js'],
  ['jsx', 'js'],
  ['javascript', 'js'],
  ['babel', 'js'],
  ['flow', 'js'],
  ['ts', 'ts'],
  ['typescript', 'ts'],
  ['tsx', 'tsx'],
]);

/** The code inside a page's or a component's `<script>` elements. */
export function findScriptBlocks(text: string, kind: FileKind): ScriptBlock[] {
  return scriptsOf(text, kind).flatMap(({ start, end, attributes }) => {
    // Only browsers that are too old for modules run a `nomodule` script.
    const dialect = 'src' in attributes || 'nomodule' in attributes ? undefined : dialectOf(attributes);
    return dialect ? [{ start, end, dialect }] : [];
  });
}

function scriptsOf(text: string, kind: FileKind): ScriptElement[] {
  if (kind === 'html') return pageScripts(text);
  if (!text.includes('<script')) return [];
  return kind === 'vue' ? vueScripts(text) : svelteScripts(text);
}

function pageScripts(text: string): ScriptElement[] {
  const { Parser } = createRequire(import.meta.url)('htmlparser2') as typeof HtmlParser;
  const scripts: ScriptElement[] = [];
  let open: Omit<ScriptElement, 'end'> | undefined;
  const parser = new Parser(
    {
      onopentag(name, attributes) {
        open = name === 'script' ? { start: parser.endIndex + 1, attributes } : undefined;
      },
      onclosetag(_name, isImplied) {
        if (open && !isImplied) scripts.push({ ...open, end: parser.startIndex });
        open = undefined;
      },
    },
    { decodeEntities: false },
  );
  parser.end(text);
  return scripts;
}

/** Keeps only the blocks. A statement stands in for each end tag, so no code runs on into the next block. */
export function maskMarkup(text: string, blocks: readonly ScriptBlock[]): string {
  const markup = subtract({ start: 0, end: text.length }, blocks);
  const masked = blankOut(text, [...markup, ...blocks.flatMap((block) => htmlCommentLines(text, block))]);
  return stamp(
    masked,
    blocks.map((block) => [block.end, '\nnull;']),
  );
}

function dialectOf(attributes: Record<string, string>): Dialect | undefined {
  const type = (attributes.type ?? '').replace(/;.*/, '').trim().toLowerCase();
  if (!SCRIPT_TYPE.test(type)) return undefined;
  return DIALECTS.get(attributes.lang?.toLowerCase() ?? (/typescript|^ts$/.test(type) ? 'ts' : 'js'));
}

/** Old pages wrap a script in `<!--` and `-->`, which browsers read as line comments. */
function htmlCommentLines(text: string, { start, end }: Range): Range[] {
  const code = text.slice(start, end);
  const opening = /^\s*<!--.*/.exec(code);
  const lastLine = code.trimEnd().lastIndexOf('\n') + 1;
  return [
    ...(opening ? [{ start, end: start + opening[0].length }] : []),
    ...(/^\s*-->/.test(code.slice(lastLine)) ? [{ start: start + lastLine, end }] : []),
  ];
}

/** Whether a page's content security policy lists a hash, which any edit of an inline script may break. */
export const pinsScripts = memoize(({ kind, text }: { kind: FileKind; text: string }): boolean => {
  const hashesOfOthers = /\bintegrity\s*=\s*'[^']*'|\bstyle-src[^;"]*/gi;
  return kind === 'html' && /\bsha(?:256|384|512)-[\w+/=-]+['&]/i.test(text.replace(hashesOfOthers, ''));
});
