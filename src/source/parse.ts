import { memoize } from '../base/collections.js';
import { ts } from '../base/compiler.cjs';
import { FileError } from '../base/errors.js';
import { refuseTooMuchCode } from './disk/heap.js';
import { extensionOf, type FileKind, isMarkup, kindOf } from './file-kind.js';
import { hasFlowPragma } from './masks/flow-tree.js';
import { maskFlow } from './masks/flow.js';
import { hiddenRanges } from './masks/mask.js';
import { type Dialect, findScriptBlocks, maskMarkup } from './masks/script-blocks.js';
import { linkAndIndex } from './node-index.js';
import { covers, type Range } from './range.js';

export interface Source {
  path: string;
  kind: FileKind;
  dialect: Dialect;
  /** The text that edits apply to. */
  text: string;
  /** The tree of the same-length mask, which is `tree.text`. For plain files the two texts are one. */
  tree: ts.SourceFile;
  /** Markup and Flow annotations, which the tree does not show. */
  hidden: Range[];
  /** Whether Flow checks the file. */
  isFlow: boolean;
}

/** For a tree whose JSDoc nothing reads. */
export const PARSE_OPTIONS: ts.CreateSourceFileOptions = {
  languageVersion: ts.ScriptTarget.Latest,
  jsDocParsingMode: ts.JSDocParsingMode.ParseNone,
};

const SCRIPT_KINDS = { js: ts.ScriptKind.JSX, ts: ts.ScriptKind.TS, tsx: ts.ScriptKind.TSX };

/** TypeScript reports `0755`, `08`, `'\033'` and `'\8'`, which are legal outside strict mode. */
const LEGACY_OCTAL_CODES = new Set([1121, 1487, 1488, 1489]);

/** A closer look than the text tests take: an own check, or a test for a missing value that picks or sets one. */
const SITE_WORDS =
  /hasOwn|\bhas\s*\(|\.keys\(.{0,80}\)\s*\.(?:includes|indexOf)\b|\b(?:undefined['"]?|null|void 0)\s*(?:\)?\s*\?|\)[\s{]*[\w$]+\s*=[^=])/;

const ownerOf = memoize<ts.SourceFile, { source?: Source }>(() => ({}));

interface ParseOptions {
  /** Whether a script block that cannot be parsed is worth failing a page for. Default: no. */
  matters?: (code: string) => boolean;
  /** The `all=true` of a .flowconfig. */
  flowChecksAll?: boolean;
  /** Takes what the compiler recovers from syntax errors, which is good for looking and never for editing. */
  isLenient?: boolean;
}

/** Parses any supported file, or throws a FileError. */
export function parseSource(
  path: string,
  text: string,
  { matters, flowChecksAll, isLenient }: ParseOptions = {},
): Source {
  refuseTooMuchCode(text);
  const kind = kindOf(path) ?? 'javascript';
  const parse: CodeParser = isLenient
    ? createTree
    : (code, dialect) => parseCode(code, dialect, flowChecksAll || hasFlowPragma(code));
  const { tree, dialect } = isMarkup(kind)
    ? parseMarkup(text, kind, parse, matters)
    : { tree: parse(text, dialectOfPath(path)), dialect: dialectOfPath(path) };
  const isFlow = dialect === 'js' && (flowChecksAll ? !/@noflow\b/.test(text) : /@flow\b/.test(text));
  const source: Source = { isFlow, path, kind, dialect, text, tree, hidden: hiddenRanges(text, tree.text) };
  linkAndIndex(tree);
  ownerOf(tree).source = source;
  return source;
}

export function sourceOf(node: ts.Node): Source {
  return ownerOf(node.getSourceFile()).source!;
}

type CodeParser = (code: string, dialect: Dialect) => ts.SourceFile;

function dialectOfPath(path: string): Dialect {
  if (kindOf(path) !== 'typescript') return 'js';
  return extensionOf(path) === '.tsx' ? 'tsx' : 'ts';
}

function parseMarkup(
  text: string,
  kind: FileKind,
  parse: CodeParser,
  matters: ParseOptions['matters'],
): Pick<Source, 'tree' | 'dialect'> {
  let blocks = findScriptBlocks(text, kind);
  const dialect = blocks.find((block) => block.dialect !== 'js')?.dialect ?? 'js';
  for (;;) {
    try {
      return { tree: parse(maskMarkup(text, blocks), dialect), dialect };
    } catch (error) {
      // Pages often hold server-side template syntax in scripts that have nothing to migrate.
      const offset = error instanceof FileError && kind === 'html' ? error.offset : undefined;
      const broken = blocks.find(
        (block) => offset !== undefined && covers(block, { start: offset, end: offset }),
      );
      const code = broken && text.slice(broken.start, broken.end);
      if (code === undefined || (SITE_WORDS.test(code) && matters?.(code))) throw error;
      blocks = blocks.filter((block) => block !== broken);
    }
  }
}

function parseCode(code: string, dialect: Dialect, expectsFlow: boolean): ts.SourceFile {
  if (dialect !== 'js') return parseStrictly(code, dialect);
  const readings = [() => parseStrictly(code, dialect), () => parseAsFlow(code)];
  const [likely, other] = expectsFlow ? readings.reverse() : readings;
  try {
    return likely!();
  } catch (error) {
    if (!(error instanceof FileError)) throw error;
    try {
      return other!();
    } catch {
      throw error;
    }
  }
}

function parseAsFlow(code: string): ts.SourceFile {
  const mask = maskFlow(code);
  if (mask.fault && !mask.isSound) throw mask.fault;
  try {
    return parseStrictly(mask.code, 'js');
  } catch (error) {
    throw error instanceof FileError ? (mask.fault ?? error) : error;
  }
}

function parseStrictly(code: string, dialect: Dialect): ts.SourceFile {
  const tree = createTree(code, dialect);
  const { parseDiagnostics } = tree as ts.SourceFile & { parseDiagnostics: ts.DiagnosticWithLocation[] };
  const fault = parseDiagnostics.find(({ code }) => !LEGACY_OCTAL_CODES.has(code));
  if (!fault) return tree;
  throw new FileError(
    'syntax',
    `syntax error: ${ts.flattenDiagnosticMessageText(fault.messageText, ' ')}`,
    fault.start,
  );
}

function createTree(code: string, dialect: Dialect): ts.SourceFile {
  try {
    return ts.createSourceFile(`source.${dialect}`, code, PARSE_OPTIONS, false, SCRIPT_KINDS[dialect]);
  } catch (error) {
    // The parser is a singleton that clears its state only after a parse that ends.
    ts.createSourceFile('reset.ts', '', PARSE_OPTIONS);
    throw error;
  }
}
