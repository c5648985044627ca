// Dumps and loads real manifests, and documents with the less common tags.
const yaml = require('js-yaml');
const show = require('./show.cjs');

for (const name of ['ajv', 'bson', 'acorn', 'tapable']) {
  const manifest = require(`./node_modules/${name}/package.json`);
  show(() => yaml.dump(manifest, { sortKeys: true, styles: { '!!null': 'canonical', '!!int': 'hex' } }));
  show(() => yaml.load(yaml.dump(manifest, { flowLevel: 1 })));
}
const DOCUMENTS = [
  'a: &x { b: 1, toString: 2 }\nc: { <<: *x, b: 3 }',
  '!!omap [a: 1, b: 2]',
  '!!omap [a: 1, a: 2]',
  '!!set { a, b }',
  '!!set { a: 1 }',
  '%TAG !e! tag:yaml.org,2002:\n--- !e!str 1',
  'a: 1\na: 2',
  '*constructor',
];
for (const text of DOCUMENTS) show(() => yaml.load(text));
