// Lints and fixes real files with every core rule.
const fs = require('node:fs');
const { CLIEngine } = require('eslint');

const engine = new CLIEngine({
  useEslintrc: false,
  ignore: false,
  fix: true,
  baseConfig: { extends: 'eslint:all', env: { es6: true, node: true } },
});
for (const name of [
  'ajv/lib/ajv.js',
  'debug/src/common.js',
  'semver/semver.js',
  'tapable/lib/Hook.js',
  'esutils/lib/keyword.js',
]) {
  const file = `node_modules/${name}`;
  const { results } = engine.executeOnText(fs.readFileSync(file, 'utf8'), 'input.js');
  for (const format of ['stylish', 'tap', 'junit']) console.log(engine.getFormatter(format)(results));
  console.log(results[0].output);
}
