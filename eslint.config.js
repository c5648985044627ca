import js from '@eslint/js';
import { defineConfig } from 'eslint/config';
import { createTypeScriptImportResolver } from 'eslint-import-resolver-typescript';
import { importX } from 'eslint-plugin-import-x';
import globals from 'globals';
import tseslint from 'typescript-eslint';

/** A folder may import only from those before it. The architecture page lists them in this order. */
export const LAYERS = [
  'src/base',
  'src/source',
  'src/analysis',
  'src/editing',
  'src/config',
  'src/files',
  'src/targets',
  'src/modules',
  'src/types',
  'src/formatting',
  'transforms',
  'src/settings',
  'src/report',
  'src/plugins',
  'src/engine',
  'src/verify',
  'src/library',
  'src/jscodeshift',
  'src/cli',
];

const oneWayImports = LAYERS.map((folder, index) => {
  const later = LAYERS.slice(index + 1).map((name) => `${name.replace('src/', '')}/`);
  // src/index.ts is the front door of src/library.
  if (index <= LAYERS.indexOf('src/library')) later.push(folder === 'transforms' ? 'src/index' : 'index');
  const patterns = later.map((name) => ({
    regex: `^(?:\\.\\./)+(?:src/)?${name}`,
    message: `${folder} may import only from the folders before it in LAYERS.`,
  }));
  return {
    files: [`${folder}/**/*.{ts,cts}`],
    rules: { '@typescript-eslint/no-restricted-imports': ['error', { patterns }] },
  };
});

export default defineConfig(
  { ignores: ['dist', 'fixtures'] },
  js.configs.recommended,
  tseslint.configs.recommended,
  { languageOptions: { globals: globals.node } },
  {
    files: ['src/**/*.{ts,cts}', 'transforms/**/*.ts'],
    extends: [tseslint.configs.recommendedTypeChecked],
    languageOptions: { parserOptions: { projectService: true } },
    plugins: { 'import-x': importX },
    settings: {
      'import-x/extensions': ['.ts', '.cts'],
      'import-x/resolver-next': [createTypeScriptImportResolver()],
    },
    rules: {
      '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }],
      'import-x/no-cycle': ['error', { ignoreExternal: true }],
    },
  },
  { files: ['**/*.{cts,cjs}'], rules: { '@typescript-eslint/no-require-imports': 'off' } },
  oneWayImports,
);
