import { declarationKind, descendants, isLogicalAssignment } from '../../analysis/syntax/nodes.js';
import { memoize } from '../../base/collections.js';
import { ts } from '../../base/compiler.cjs';
import type { Source } from '../../source/parse.js';
import { FEATURES } from '../features.js';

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
export function mayUseEdition(text: string, since: number): boolean {
  // Comments are full of words such as "class" and "let".
  const code = text.replace(/^[ \t]*(?:\/\/|\/?\*).*/gm, '');
  return EDITIONS.some(({ year, sign }) => year >= since && sign.test(code));
}

/** The year of the newest syntax that a file has. */
export const editionOf = memoize(({ tree }: Source): number => {
  const signed = EDITIONS.filter(({ sign }) => sign.test(tree.text));
  return signed.find(({ isProof }) => descendants(tree).some(isProof))?.year ?? FEATURES.keys.year;
});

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
