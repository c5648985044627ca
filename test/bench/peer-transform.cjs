// One rule for jscodeshift, the same as ESLint's prefer-object-has-own.
module.exports = ({ source }, { j }) => {
  const root = j(source);
  const calls = root
    .find(j.CallExpression, {
      callee: { property: { name: 'call' }, object: { property: { name: 'hasOwnProperty' } } },
    })
    .filter(({ node }) =>
      /^(?:Object(?:\.prototype)?|\(?\{\}\)?)$/.test(j(node.callee.object.object).toSource()),
    )
    .forEach(
      ({ node }) => (node.callee = j.memberExpression(j.identifier('Object'), j.identifier('hasOwn'))),
    );
  return calls.size() > 0 ? root.toSource() : source;
};
