/** The comments that stand before any code, but for a shebang, directives and a doctype. */
const HEADER =
  /^(?:\s+|#!.*|\/\/.*|\/\*[^]*?(?:\*\/|$)|<!--[^]*?(?:-->|$)|<!doctype[^>]*>|<script\b[^>]*>|(['"])use \w+\1;?)*/i;
const HEAD_LENGTH = 6000;
const COMMENT_MARKS = /^[\s/*!#=<>|-]+|[\s/*=<>|-]+$/g;

/** The lines of the comments that open a text, without their marks, and the first of the code after them. */
export function splitHeader(text: string): { lines: string[]; code: string } {
  const head = text.slice(0, HEAD_LENGTH);
  const [header] = HEADER.exec(head)!;
  const lines = header.split(/\r\n?|\n/).map((line) => line.slice(0, 300).replace(COMMENT_MARKS, ''));
  return { lines, code: head.slice(header.length) };
}
