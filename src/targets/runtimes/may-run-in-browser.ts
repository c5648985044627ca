import path from 'node:path';
import type { Configs } from '../../config/configs.js';
import type { Source } from '../../source/parse.js';
import { libNames } from '../tools/compiler-options.js';
import { compilingConfigs } from '../tools/typescript.js';

export const BUNDLERS = [
  '@rspack/core',
  'browserify',
  'esbuild',
  'microbundle',
  'parcel',
  'rolldown',
  'rollup',
  'tsdown',
  'tsup',
  'vite',
  'webpack',
];
export const FRAMEWORKS = [
  '@angular/core',
  'astro',
  'ember-source',
  'lit',
  'next',
  'nuxt',
  'preact',
  'react',
  'solid-js',
  'svelte',
  'vue',
];

/** A version of Node says nothing of such a file: Node may only build it. */
export function mayRunInBrowser(configs: Configs, source: Source): boolean {
  const { packages, dependencies } = configs;
  const manifests = packages.governing(path.dirname(source.path));
  return (
    manifests.some(({ fields }) => fields.browser ?? fields.unpkg ?? fields.jsdelivr) ||
    [...BUNDLERS, ...FRAMEWORKS].some(
      (name) => dependencies.used(name, manifests) ?? dependencies.peer(name, manifests),
    ) ||
    compilingConfigs(configs, source).some(({ options }) => choosesDom(libNames(options.lib ?? [])))
  );
}

/** Nobody chooses Windows Script Host: a list that has it only spells out the default, as --raise-lib does. */
function choosesDom(libs: readonly string[]): boolean {
  return libs.includes('dom') && !(libs.includes('scripthost') && libs.includes('webworker.importscripts'));
}
