import type { Source } from '../../source/parse.js';
import type { TsConfig } from './tsconfig.js';

/** Whether the project's compiler reports type errors in the file. */
export function isChecked(source: Source, config: TsConfig | undefined): boolean {
  return (
    source.dialect !== 'js' ||
    (!hasPragma(source, 'nocheck') && (!!config?.options.checkJs || hasPragma(source, 'check')))
  );
}

function hasPragma({ tree }: Source, name: 'check' | 'nocheck'): boolean {
  return tree.text.slice(0, tree.getStart()).includes(`@ts-${name}`);
}
