import { ts } from '../../base/compiler.cjs';
import { stringsIn, valueAt } from '../literals/values.js';
import { Packages } from '../packages.js';
import { firstFileIn } from '../repository.js';
import { memberNamed } from '../workspace-members.js';

type Options = Record<string, unknown>;

const LATEST = { target: 'esnext', lib: ['esnext', 'dom'] };
const STRICT = { strict: true };

/**
 * What the `@tsconfig/*` packages set of the options that decide on a rewrite. Where their releases differ, this is
 * the older value. A name may combine several, as `node18-strictest-esm` does.
 */
const PUBLISHED: Record<string, Options> = {
  node10: { ...STRICT, target: 'es2018', lib: ['es2018'] },
  node12: { ...STRICT, target: 'es2019', lib: ['es2019'] },
  node14: { ...STRICT, target: 'es2020', lib: ['es2020'] },
  node16: { ...STRICT, target: 'es2021', lib: ['es2021'] },
  node17: { ...STRICT, target: 'es2022', lib: ['es2022'] },
  'node-ts': {},
  esm: {},
  strictest: {
    ...STRICT,
    exactOptionalPropertyTypes: true,
    noPropertyAccessFromIndexSignature: true,
    noUncheckedIndexedAccess: true,
    noUnusedLocals: true,
    noUnusedParameters: true,
  },
  recommended: { ...STRICT, target: 'es2015' },
  bun: { ...STRICT, target: 'esnext', lib: ['esnext'], noEmit: true },
  'create-react-app': { lib: LATEST.lib, target: 'es2015', noEmit: true },
  next: { lib: LATEST.lib, noEmit: true },
  nuxt: { ...LATEST, noEmit: true },
  ember: { target: 'es2021', noEmit: true },
  'vite-react': { target: 'es2020', lib: ['es2020', 'dom'], noEmit: true },
  'react-native': { target: 'esnext', lib: ['es2019'], noEmit: true },
  remix: { target: 'es2019', lib: ['es2019', 'dom'], noEmit: true },
  svelte: { target: 'es2017' },
  taro: { target: 'es2017', noEmit: true },
  cypress: { target: 'es5', lib: ['es5', 'dom'] },
};

/** Whether a path leads into node_modules, or into a hidden folder such as `.svelte-kit` that a tool writes. */
export function isMadeLater(relative: string): boolean {
  return /(?:^|\/)(?:node_modules|\.[^./][^/]*)\//.test(relative);
}

/** The options of a base that is not on the disk, if it is a well-known one. */
export function knownBase(name: string): ts.CompilerOptions | undefined {
  const options = /(?:^|\/)\.(?:svelte-kit|nuxt)\//.test(name)
    ? { ...LATEST, noEmit: true }
    : published(name);
  return options && ts.convertCompilerOptionsFromJson(options, '.').options;
}

function published(name: string): Options | undefined {
  const base = /(?:^|node_modules\/)@tsconfig\/(?:bases\/)?([\w-]+)/.exec(name)?.[1] ?? '';
  const [first = '', ...mixins] = base.split(/-(?=strictest|esm)/);
  // From Node 17 on, every base has all that a rewrite needs.
  const isRecentNode = first === 'node-lts' || Number(/^node(\d+)$/.exec(first)?.[1]) > 17;
  const parts = [isRecentNode ? 'node17' : first, ...mixins];
  if (!parts.every((part) => Object.hasOwn(PUBLISHED, part))) return undefined;
  return Object.assign({}, ...parts.map((part) => PUBLISHED[part])) as Options;
}

/** The file of a base such as `@repo/tsconfig/base.json` in the workspace, before an install has linked it. */
export function workspaceBase(specifier: string, folder: string, packages: Packages): string | undefined {
  const [, name = '', rest = ''] = /^((?:@[^/]+\/)?[^/]+)(\/.*)?$/.exec(specifier) ?? [];
  const member = memberNamed(name, folder, packages);
  if (!member) return undefined;
  const exported = stringsIn(valueAt(member.fields, 'exports', `.${rest}`));
  return firstFileIn(member.folder, [...exported, rest, `${rest}.json`, `${rest}/tsconfig.json`]);
}
