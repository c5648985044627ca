import { ts } from '../../base/compiler.cjs';
import { type Edit, insert, replace } from '../../editing/text/edit.js';
import { runStart } from '../../source/lines.js';

/** Names that a tsconfig's `lib` must gain. If it has no `lib`, they are all of the new one. */
export interface LibEdit {
  file: string;
  names: string[];
}

/** After an item: comments, and at most its comma. */
const REST_OF_LINE = /^(?:[ \t]|\/\*.*?\*\/)*(,?)(?:[ \t]|\/\*.*?\*\/)*(?:\/\/.*)?(?=\r?\n)/;

/** Adds the names to the text of a tsconfig, in its own layout. */
export function addLibs(text: string, names: readonly string[]): Edit[] {
  const tree = ts.parseJsonText('tsconfig.json', text);
  const root = tree.statements[0]?.expression;
  const options = fieldOf(root, 'compilerOptions');
  const lib = fieldOf(options, 'lib');
  const items = names.map((name) => `"${name}"`);
  const list = `[${items.join(', ')}]`;
  if (lib && ts.isArrayLiteralExpression(lib)) return addTo(tree, lib.elements, items);
  if (lib) return [replace(lib.getStart(tree), lib.end, list)];
  if (options && ts.isObjectLiteralExpression(options)) {
    const target = fieldOf(options, 'target');
    const neighbour = options.properties.find(({ end }) => end === target?.end);
    return addTo(tree, options.properties, [`"lib": ${list}`], neighbour);
  }
  if (options) return [replace(options.getStart(tree), options.end, `{ "lib": ${list} }`)];
  const entry = `"compilerOptions": { "lib": ${list} }`;
  return root && ts.isObjectLiteralExpression(root)
    ? addTo(tree, root.properties, [entry])
    : [insert(text.length, `\n{ ${entry} }\n`)];
}

/** Of two fields with one name, the last counts. */
function fieldOf(object: ts.Expression | undefined, name: string): ts.Expression | undefined {
  const fields = object && ts.isObjectLiteralExpression(object) ? object.properties : [];
  return fields
    .flatMap((field) => (ts.isPropertyAssignment(field) ? field : []))
    .findLast((field) => ts.isStringLiteral(field.name) && field.name.text === name)?.initializer;
}

/** New items follow `previous`. If that has a line to itself, so do they, and its comment stays beside it. */
function addTo(
  tree: ts.JsonSourceFile,
  list: ts.NodeArray<ts.Node>,
  items: readonly string[],
  previous = list.at(-1),
): Edit[] {
  const { text } = tree;
  if (!previous) return [insert(list.pos, items.join(', '))];
  const start = previous.getStart(tree);
  const newLine = /\r?\n[ \t]*$/.exec(text.slice(runStart(text, start), start))?.[0];
  const restOfLine = REST_OF_LINE.exec(text.slice(previous.end));
  const hasComma = previous !== list.at(-1) || list.hasTrailingComma;
  if (!newLine || !restOfLine || hasComma !== !!restOfLine[1])
    return [insert(previous.end, ...items.map((item) => `, ${item}`))];
  const lines = items.map((item) => newLine + item).join(',');
  const lineEnd = previous.end + restOfLine[0].length;
  return hasComma ? [insert(lineEnd, lines, ',')] : [insert(previous.end, ','), insert(lineEnd, lines)];
}
