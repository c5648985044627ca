import { createRequire } from 'node:module';
import { overlapping, type Range, union } from '../range.js';
import { blankOut, stamp } from './mask.js';

/** The parts of flow-parser's ESTree nodes that masking reads. The package ships no TypeScript types. */
export interface FlowNode {
  type: string;
  range: [start: number, end: number];
  id?: FlowNode;
  body?: FlowNode;
  local?: FlowNode;
  imported?: FlowNode;
  declaration?: FlowNode | null;
  implements?: FlowNode[];
  typeAnnotation?: FlowNode | null;
  returnType?: FlowNode | null;
  rendersType?: FlowNode | null;
  importKind?: string;
  exportKind?: string;
  optional?: boolean;
  declare?: boolean;
}

export interface FlowTree {
  /** The text that was parsed, which is as long as the one given. */
  text: string;
  program: FlowNode;
  /** What the parser recovered from. */
  faults: (Range & { message: string })[];
}

interface FlowParser {
  parse(text: string, options: object): FlowNode & { errors?: (FlowNode & { message: string })[] };
}

/** `export name from`, and the start of `export name, { other } from`. */
const DEFAULT_REEXPORT = /\bexport\s+([\p{ID_Continue}$]+)(?:\s*,|\s+from(?=\s*['"]))/gu;

export function hasFlowPragma(text: string): boolean {
  return /@(?:no)?flow\b/.test(text.slice(0, 4000));
}

export function rangeOfNode({ range: [start, end] }: FlowNode): Range {
  return { start, end };
}

export function parseFlow(text: string): FlowTree {
  const tree = parse(text);
  const standard = maskDefaultReexports(tree);
  return standard === text ? tree : parse(standard);
}

function parse(text: string): FlowTree {
  const program = (createRequire(import.meta.url)('flow-parser') as FlowParser).parse(text, {
    flow: hasFlowPragma(text) ? 'all' : 'detect',
    sourceType: /\bawait\b/.test(text) ? 'module' : 'unambiguous',
    allowReturnOutsideFunction: true,
    throwOnParseErrors: false,
    // No mask of the same length keeps the scopes and jumps of these two.
    enableExperimentalFlowMatchSyntax: false,
    enableExperimentalFlowRecordSyntax: false,
  });
  const faults = (program.errors ?? []).map((error) => ({ ...rangeOfNode(error), message: error.message }));
  return { text, program, faults };
}

/** Only Babel knows this proposal. It declares no variable, so the name can go: `export{ }from`. */
function maskDefaultReexports({ text, faults }: FlowTree): string {
  if (faults.length === 0) return text;
  const broken = union(faults);
  const blanks: Range[] = [];
  const stamps: [number, string][] = [];
  for (const { 0: code, 1: name, index } of text.matchAll(DEFAULT_REEXPORT)) {
    const start = index + 'export'.length;
    const end = index + code.length;
    // The same words in a string or a comment trouble no parser. `export default from` trips it at the path.
    if (overlapping(broken, { start, end: name === 'default' ? end + 2 : end }).length === 0) continue;
    const hasList = code.endsWith(',');
    blanks.push({ start, end: hasList ? end : end - 'from'.length });
    if (!hasList) stamps.push([start + 1, '{}']);
  }
  return stamp(blankOut(text, blanks), stamps);
}
