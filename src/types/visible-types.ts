import { compareText, firstOf, memoize } from '../base/collections.js';
import { ts } from '../base/compiler.cjs';
import { shortened } from '../config/evidence.js';
import { PARSE_OPTIONS } from '../source/parse.js';
import type { Checked, TypeProblem } from './diagnostics.js';

/** How the types that other files see differ between two versions, going by the compiler's declaration output. */
export function visibleChanges(before: Checked, after: Checked): TypeProblem[] {
  const [old, now] = firstDifference(declarationsOf(before), declarationsOf(after)) ?? [];
  if (!old || !now) return [];
  const [from, to] = [old, now].map((node) => shortened(node.getText()));
  const owner = ts.findAncestor(old, (node) => ts.isVariableDeclaration(node) || ts.isStatement(node));
  const name = (owner as ts.NamedDeclaration | undefined)?.name?.getText();
  const message = name
    ? `in the type of '${name}', '${from}' would become '${to}'`
    : 'what the file exports would change';
  return [{ message, offset: 0 }];
}

/** The last argument has the output written whatever the options and the errors, as for an incremental build. */
type Emitting = (...args: [...Parameters<ts.Program['emit']>, isForced: true]) => ts.EmitResult;

const declarationsOf = memoize(({ program, tree }: Checked): ts.SourceFile => {
  let text = '';
  const keep: ts.WriteFileCallback = (name, output) => void (name.endsWith('ts') && (text = output));
  (program.emit as Emitting)(tree, keep, undefined, true, undefined, true);
  return ts.createSourceFile('output.d.ts', text, PARSE_OPTIONS, true);
});

function firstDifference(before: ts.Node, after: ts.Node): [ts.Node, ts.Node] | undefined {
  // An own check is `any` without `strictBindCallApply`, or through a package that is not installed.
  if (before.kind === ts.SyntaxKind.AnyKeyword && after.kind === ts.SyntaxKind.BooleanKeyword)
    return undefined;
  if (before.getText() === after.getText()) return undefined;
  const [old, now] = [partsOf(before), partsOf(after)];
  if (before.kind !== after.kind || old.length !== now.length || old.length === 0) return [before, after];
  return firstOf(old.keys(), (index) => firstDifference(old[index]!, now[index]!));
}

/** Leaves out what no importer can tell: a parameter's name, the order of members, and which variables share a statement. */
function partsOf(node: ts.Node): ts.Node[] {
  if (ts.isSourceFile(node))
    return node.statements.flatMap<ts.Node>((each) =>
      ts.isVariableStatement(each) ? each.declarationList.declarations : each,
    );
  const members = ts.isUnionTypeNode(node) ? node.types : ts.isTypeLiteralNode(node) && node.members;
  if (members) return [...members].sort((a, b) => compareText(a.getText(), b.getText()));
  return node.getChildren().filter((child) => !ts.isParameter(node) || child !== node.name);
}
