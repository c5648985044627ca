import fs from 'node:fs';
import path from 'node:path';
import { unpack } from '../support/scripts.js';

/** Name, version, and the source folders where the package also ships builds. */
const PACKAGES = [
  ['dojo', '1.17.3'],
  ['echarts', '4.9.0', ['src']],
  ['element-ui', '2.15.14', ['packages', 'src']],
  ['eslint', '5.16.0', ['lib']],
  ['handlebars', '4.7.8', ['lib']],
  ['jquery', '3.5.1', ['src']],
  ['leaflet', '1.9.4', ['src']],
  ['lodash', '4.17.21'],
  ['moment', '2.29.4', ['src']],
  ['mongoose', '5.13.22', ['lib']],
  ['ol', '5.3.3'],
  ['react-native', '0.63.5', ['Libraries']],
  ['rxjs', '6.6.7', ['src']],
  ['sequelize', '4.44.4', ['lib']],
  ['three', '0.110.0', ['src']],
  ['webpack', '4.47.0', ['lib']],
];

/** Lays the packages out as one monorepo, each `copies` times, and gives its folder. */
export function layOutCorpus(root, copies = 1) {
  for (let copy = 0; copy < copies; copy++) {
    for (const [name, version, folders] of PACKAGES)
      unpack(name, version, folders, path.join(root, 'packages', name + (copy || '')));
  }
  fs.writeFileSync(
    path.join(root, 'package.json'),
    JSON.stringify({ private: true, workspaces: ['packages/*'] }),
  );
  return root;
}
