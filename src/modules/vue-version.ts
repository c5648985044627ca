import path from 'node:path';
import intersects from 'semver/ranges/intersects.js';
import validRange from 'semver/ranges/valid.js';
import type { Configs } from '../config/configs.js';
import { isRecord } from '../config/literals/values.js';
import type { Manifest } from '../config/packages.js';
import type { Source } from '../source/parse.js';

export type VueVersion = 2 | 3;

/** For each package, the first major version that is built on Vue 3. */
const FIRST_ON_VUE_3 = new Map([
  ['vue', 3],
  ['@vue/compat', 3],
  ['@vue/reactivity', 3],
  ['@vue/runtime-core', 3],
  ['@vue/runtime-dom', 3],
  ['nuxt', 3],
  ['nuxt3', 3],
  ['nuxt-edge', 3],
  ['nuxt-nightly', 3],
  ['vuex', 4],
]);

/** These bring Vue along or run on either version, so they count only where nothing else tells which. */
const COMPANIONS = new Set([
  'pinia',
  '@pinia/nuxt',
  '@nuxt/kit',
  'vue-demi',
  'vue-router',
  'vue-i18n',
  '@vueuse/core',
  '@vitejs/plugin-vue',
  'element-plus',
  'naive-ui',
  'primevue',
  'quasar',
  'vuetify',
]);

/** Many packages build only their docs with this, so it counts only for code that is written for Vue. */
const DOCS_BUILDER = 'vitepress';
const USES_VUE = /\b(?:from\s*|require\()['"]vue['"]/;

/** A page can load Vue 3 from a URL, a copy or a global, with no package to say so. */
const SIGNS_OF_VUE_3 = [
  /\bvue@(?:\^?3|next)\b|\bvue(?:\.runtime)?\.(?:global|esm-browser)\b/,
  /\bVue\.(?:createApp|ref)\(|\b(?:r|shallowR)eactive\(/,
  /\b(?:createApp|reactive|ref)\b[\w\s,]{0,500}\}\s*=\s*(?:window\.)?Vue\b/,
  /\bcreateApp\b[\w\s,]{0,500}\}\s*from\s*['"]vue['"]/,
];

const LISTS = ['dependencies', 'devDependencies', 'peerDependencies', 'optionalDependencies'];

interface Declared {
  /** The name that code imports, which an alias makes differ from the package's own. */
  key: string;
  name: string;
  range: string;
}

/** The newest Vue that a file may run on. Its own package speaks before the workspace's root. */
export function vueVersionOf(file: Source, configs: Configs): VueVersion | undefined {
  const folder = path.dirname(file.path);
  const isForVue = file.path.endsWith('.vue') || USES_VUE.test(file.text);
  // An import of Vue finds it in any package above, whether or not that is a workspace.
  const manifests = isForVue ? configs.packages.around(folder) : configs.packages.governing(folder);
  for (const manifest of manifests) {
    const telling = declaredIn(manifest).filter(({ name }) => FIRST_ON_VUE_3.has(name));
    if (telling.length > 0) return telling.every((item) => staysOnVue2(item, manifest, configs)) ? 2 : 3;
  }
  const bringsVue = ({ name }: Declared): boolean =>
    COMPANIONS.has(name) || (name === DOCS_BUILDER && isForVue);
  if (manifests.flatMap(declaredIn).some(bringsVue)) return 3;
  return SIGNS_OF_VUE_3.some((sign) => sign.test(file.text)) ? 3 : undefined;
}

function declaredIn({ fields }: Manifest): Declared[] {
  return LISTS.map((list) => fields[list])
    .filter(isRecord)
    .flatMap((list) => Object.entries(list))
    .map(([key, specifier]) => {
      const alias = /^npm:(@?[a-z][^@]*)@?(.*)/.exec(String(specifier));
      return { key, name: alias?.[1] ?? key, range: alias?.[2] ?? String(specifier) };
    });
}

/** A library for `^2 || ^3` runs on Vue 3 too, whichever is installed. */
function staysOnVue2({ key, name, range }: Declared, manifest: Manifest, { dependencies }: Configs): boolean {
  const first = FIRST_ON_VUE_3.get(name)!;
  const isOpen = range === '*' || validRange(range) === null;
  if (!isOpen) return !intersects(range, `>=${first}.0.0-0`, { includePrerelease: true });
  const version = dependencies.find(key, manifest.folder)?.version;
  return version !== undefined && Number.parseInt(version) < first;
}
