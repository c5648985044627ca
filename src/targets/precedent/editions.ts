import { declarationKind, descendants, isLogicalAssignment } from '../../analysis/syntax/nodes.js';
import { lazy } from '../../base/collections.js';
import { ts } from '../../base/compiler.cjs';
import type { Source } from '../../source/parse.js';

const { SyntaxKind } = ts;

/** The editions of syntax that new code can need, each with a sign in the text and a proof in the tree. */
const EDITIONS = [
  { year: 2021, sign: /(?:\?\?|\|\||&&)=/, isProof: isLogicalAssignment },
  {
    year: 2020,
    sign: /\?\?|\?\.\D/,
    isProof: ({ kind }: ts.Node) =>
      kind === SyntaxKind.QuestionQuestionToken || kind === SyntaxKind.QuestionDotToken,
  },
  { year: 2015, sign: /=>|\$\{|\b(?:let|const|class)\s|\bfor\s*\(.*\bof\b|\bvar\s*[[{]/, isProof: isEs2015 },
];

/** Whether a text may have syntax of an edition, or of a later one. It costs no parse. */
export function mayUseEdition(text: string, year: number): boolean {
  return editionsSignedIn(text, year).length > 0;
}

export function usesEdition({ tree }: Source, year: number): boolean {
  return editionsSignedIn(tree.text, year).some(({ isProof }) => descendants(tree).some(isProof));
}

/** Comments are full of words such as "class" and "let", so their lines do not count. */
function editionsSignedIn(text: string, since: number): typeof EDITIONS {
  const code = lazy(() => text.replace(/^[ \t]*(?:\/\/|\/?\*).*/gm, ''));
  return EDITIONS.filter(({ year, sign }) => year >= since && sign.test(text) && sign.test(code()));
}

/** `import` and `export` prove nothing, as a bundler takes them out before an older tool gets the code. */
function isEs2015(node: ts.Node): boolean {
  if (ts.isVariableDeclarationList(node)) return declarationKind(node) !== 'var';
  return [
    ts.isArrowFunction,
    ts.isClassLike,
    ts.isTemplateExpression,
    ts.isForOfStatement,
    ts.isBindingElement,
  ].some((is) => is(node));
}
