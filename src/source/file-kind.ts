import path from 'node:path';

export type FileKind = 'javascript' | 'typescript' | 'vue' | 'svelte' | 'html';

const KINDS = new Map<string, FileKind>([
  ['.js', 'javascript'],
  ['.jsx', 'javascript'],
  ['.mjs', 'javascript'],
  ['.cjs', 'javascript'],
  ['.ts', 'typescript'],
  ['.tsx', 'typescript'],
  ['.mts', 'typescript'],
  ['.cts', 'typescript'],
  ['.vue', 'vue'],
  ['.svelte', 'svelte'],
  ['.html', 'html'],
  ['.htm', 'html'],
]);

export const EXTENSIONS: readonly string[] = [...KINDS.keys()];

export function extensionOf(file: string): string {
  return path.extname(file).toLowerCase();
}

export function kindOf(file: string): FileKind | undefined {
  return KINDS.get(extensionOf(file));
}

export function isMarkup(kind: FileKind | undefined): boolean {
  return kind === 'vue' || kind === 'svelte' || kind === 'html';
}
