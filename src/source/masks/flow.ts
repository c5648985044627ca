import { FileError } from '../../base/errors.js';
import { runStart } from '../lines.js';
import { overlapping, type Range, union } from '../range.js';
import { type FlowNode, parseFlow, rangeOfNode } from './flow-tree.js';
import { blankOut, stamp } from './mask.js';

export interface FlowMask {
  /** The same text without Flow's own syntax, so that TypeScript can parse it. */
  code: string;
  /** The first thing that Flow rejected. It lacks some JavaScript, such as `using`, so the mask may still parse. */
  fault?: FileError;
  /** False if a fault lies in what the mask hides, where TypeScript cannot give a second opinion. */
  isSound: boolean;
}

interface Mask {
  text: string;
  blanks: Range[];
  stamps: [offset: number, text: string][];
}

const TYPE_ONLY =
  /^(?:TypeAnnotation|TypeParameter(?:Declaration|Instantiation)|Variance|InferredPredicate|DeclaredPredicate)$/;
const TYPE_STATEMENT = /^(?:TypeAlias|OpaqueType|InterfaceDeclaration|Declare[A-Z]\w+)$/;

/** Flow syntax that is only a part of a node, by the node's type. */
const PARTIAL_MASKS: Record<string, (node: FlowNode, mask: Mask, parent: FlowNode) => void> = {
  ArrayPattern: maskOptionalMark,
  ArrowFunctionExpression: keepArrowOnItsLine,
  AsExpression: maskCastType,
  ClassDeclaration: maskImplements,
  ClassExpression: maskImplements,
  ComponentDeclaration: maskComponent,
  ComponentParameter: (node, mask) => mask.blanks.push({ start: node.range[0], end: node.local!.range[0] }),
  EnumDeclaration: maskEnum,
  HookDeclaration: maskHook,
  Identifier: maskOptionalMark,
  ImportSpecifier: maskImportKind,
  ObjectPattern: maskOptionalMark,
};

export function maskFlow(original: string): FlowMask {
  const { text, program, faults } = parseFlow(original);
  const mask: Mask = { text, blanks: [], stamps: [] };
  const pending: [node: FlowNode, parent: FlowNode][] = [[program, program]];
  for (let next = pending.pop(); next; next = pending.pop()) {
    const [node, parent] = next;
    if (TYPE_ONLY.test(node.type) || node.declare) mask.blanks.push(rangeOfNode(node));
    else if (isTypeStatement(node)) {
      mask.blanks.push(rangeOfNode(node));
      // An empty block keeps the statements around it apart.
      mask.stamps.push([node.range[0], '{}']);
    } else {
      PARTIAL_MASKS[node.type]?.(node, mask, parent);
      for (const child of childrenOf(node)) pending.push([child, node]);
    }
  }
  const hidden = union(mask.blanks);
  const isAtHidden = (start: number, end: number): boolean =>
    overlapping(hidden, { start: runStart(text, start) - 1, end }).length > 0;
  const [first] = faults;
  return {
    code: stamp(
      blankOut(text, hidden),
      mask.stamps.sort((a, b) => a[0] - b[0]),
    ),
    fault: first && new FileError('syntax', `syntax error: ${first.message}`, first.start),
    isSound: !faults.some(({ start, end }) => isAtHidden(start, end)),
  };
}

/** The children that are not masked along with the node itself. */
function childrenOf(node: FlowNode): FlowNode[] {
  const masked = node.type === 'AsExpression' ? node.typeAnnotation : node.rendersType;
  const children: FlowNode[] = [];
  for (const key of Object.keys(node) as (keyof FlowNode | 'parent' | 'errors' | 'loc')[]) {
    if (key === 'parent' || key === 'errors' || key === 'loc' || key === 'range') continue;
    const value: unknown = node[key];
    if (Array.isArray(value)) for (const item of value) if (isNode(item)) children.push(item);
    if (isNode(value) && value !== masked) children.push(value);
  }
  return children;
}

function isNode(value: unknown): value is FlowNode {
  return typeof value === 'object' && value !== null && 'type' in value && 'range' in value;
}

function isTypeOnlyImport({ importKind }: FlowNode): boolean {
  return importKind === 'type' || importKind === 'typeof';
}

function isTypeStatement(node: FlowNode): boolean {
  if (node.type === 'ImportDeclaration') return isTypeOnlyImport(node);
  if (node.type === 'ExportSpecifier') return false;
  return node.exportKind === 'type' || TYPE_STATEMENT.test((node.declaration ?? node).type);
}

function maskImportKind(node: FlowNode, { blanks }: Mask): void {
  if (isTypeOnlyImport(node)) blanks.push({ start: node.range[0], end: node.imported!.range[0] });
}

function maskImplements(node: FlowNode, { text, blanks }: Mask): void {
  const first = node.implements?.[0];
  if (first)
    blanks.push({ start: text.lastIndexOf('implements', first.range[0] - 1), end: node.body!.range[0] });
}

function maskOptionalMark(node: FlowNode, { text, blanks }: Mask): void {
  if (!node.optional) return;
  const start = text.lastIndexOf('?', node.typeAnnotation?.range[0] ?? node.range[1] - 1);
  blanks.push({ start, end: start + 1 });
}

/** `x as FlowType` becomes `x as 0`, with the `0` on the type's last character, so that the cast keeps its whole range. */
function maskCastType({ typeAnnotation, range }: FlowNode, { text, blanks, stamps }: Mask): void {
  // The ranges leave out parentheses around the type.
  const start = runStart(text, typeAnnotation!.range[0], /[\s(]/);
  let end = range[1];
  const type = text.slice(start, end).replace(/'[^']*'|"[^"]*"|\/\/.*|\/\*[^]*?\*\//g, '');
  for (let open = type.split('(').length - type.split(')').length; open > 0; open--)
    end = Math.max(end, text.indexOf(')', end) + 1);
  blanks.push({ start, end });
  stamps.push([end - 1, '0']);
}

/** An empty enum still declares its name. */
function maskEnum({ id, body, range }: FlowNode, { blanks, stamps }: Mask, parent: FlowNode): void {
  if (parent.type === 'ExportDefaultDeclaration') blanks.push({ start: parent.range[0], end: range[0] });
  blanks.push({ start: id!.range[1], end: range[1] });
  stamps.push([body!.range[0], '{'], [range[1] - 1, '}']);
}

function maskComponent({ range, rendersType, body }: FlowNode, { blanks, stamps }: Mask): void {
  stamps.push([range[0], 'function ']);
  if (rendersType) blanks.push({ start: rendersType.range[0], end: body!.range[0] });
}

/** `function` is longer than `hook`, so it takes the room of `export`, or else that of the hook's name. */
function maskHook({ id, range }: FlowNode, { blanks, stamps }: Mask, parent: FlowNode): void {
  if (parent.declaration) {
    blanks.push({ start: parent.range[0], end: id!.range[0] });
    stamps.push([parent.range[0], 'function']);
    return;
  }
  const room = id!.range[1] - range[0];
  stamps.push([range[0], room > 'function '.length ? 'function '.padEnd(room, '$') : '!function']);
}

/** No line break may come before `=>`, so it moves to where a return type of several lines began. */
function keepArrowOnItsLine({ returnType }: FlowNode, { text, blanks, stamps }: Mask): void {
  if (!returnType) return;
  const [start, end] = returnType.range;
  const arrow = text.indexOf('=>', end);
  if (arrow === -1 || !/[\r\n]/.test(text.slice(start, arrow))) return;
  blanks.push({ start: arrow, end: arrow + 2 });
  stamps.push([start, '=>']);
}
