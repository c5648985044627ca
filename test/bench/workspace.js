import fs from 'node:fs';
import path from 'node:path';

const CHECK = '(o, k) => Object.prototype.hasOwnProperty.call(o, k)';
const LOOP = '(o) => {\n  for (const k in o) if (has(o, k)) console.log(k);\n}';

/** The text of a wrapper's file, and of one that uses it. */
export const MODULE_SYSTEMS = {
  'ES modules': (name) => [
    `export const ${name} = ${CHECK};\n`,
    `import { ${name} as has } from './util.js';\nexport const show = ${LOOP};\n`,
  ],
  CommonJS: (name) => [
    `exports.${name} = ${CHECK};\n`,
    `const { ${name}: has } = require('./util.js');\nexports.show = ${LOOP};\n`,
  ],
};

/** A workspace whose packages each have a wrapper, and four files that use it. Every other wrapper has a name of its own. */
export function layOutWorkspace(root, count, textsFor) {
  const write = (name, text) => {
    fs.mkdirSync(path.dirname(path.join(root, name)), { recursive: true });
    fs.writeFileSync(path.join(root, name), text);
  };
  write('package.json', JSON.stringify({ private: true, workspaces: ['packages/*'] }));
  for (let n = 0; n < count; n++) {
    const [wrapper, user] = textsFor(n % 2 ? `has${n}` : 'has');
    write(`packages/p${n}/package.json`, JSON.stringify({ name: `p${n}` }));
    write(`packages/p${n}/util.js`, wrapper);
    for (const name of ['a', 'b', 'c', 'd']) write(`packages/p${n}/${name}.js`, user);
  }
  return root;
}
