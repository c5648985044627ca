import { FileError } from '../../base/errors.js';

const COMMENT = /\/\/.*|\/\*[^]*?(?:\*\/|$)/;
const STRING = /'(?:[^'\\\n]|\\[^])*'|"(?:[^"\\\n]|\\[^])*"/;
/** A slash starts a regular expression only after an operator. After `{` it ends a block, as in `{/if}`. */
const REGEXP = /[(,=:?!&|[]\s*\/(?![/*])(?:[^/\\\n[]|\\.|\[(?:[^\]\\\n]|\\.)*\])+\//;
const CODE_TOKEN = new RegExp(`${COMMENT.source}|${STRING.source}|${REGEXP.source}|[{}\`]`, 'g');
const TEMPLATE_TOKEN = /\\[^]|\$\{|`/g;

/** The offset after the brace that closes the one at `start`, where JavaScript stands between them. */
export function endOfExpression(text: string, start: number): number {
  const open = ['{'];
  let offset = start + 1;
  while (open.length > 0) {
    const isInTemplate = open.at(-1) === '`';
    const tokens = isInTemplate ? TEMPLATE_TOKEN : CODE_TOKEN;
    tokens.lastIndex = offset;
    const token = tokens.exec(text)?.[0];
    if (!token) throw new FileError('syntax', 'syntax error: this expression does not end', start);
    offset = tokens.lastIndex;
    if (token === (isInTemplate ? '`' : '}')) open.pop();
    else if (['{', '${', '`'].includes(token)) open.push(token);
  }
  return offset;
}
