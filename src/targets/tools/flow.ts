import path from 'node:path';
import { readText } from '../../config/config-file.js';
import { firstFileIn, searchUpwards } from '../../config/repository.js';
import { raiseFrom, type Reader, type Since } from '../setting.js';

const ACCEPTS: Since = { nullish: '0.133', logicalAssignment: '0.174', hasOwn: '0.218' };

/** The project's own Flow, for the files that it checks. */
export const flow: Reader = ({ dependencies }) => {
  const configsOf = searchUpwards((folder) => {
    const file = firstFileIn(folder, ['.flowconfig']);
    return file === undefined ? undefined : { file, text: readText(file) };
  });
  return (source) => {
    const folder = path.dirname(source.path);
    const [config] = configsOf(folder);
    const isChecked = /@flow\b/.test(source.text) || /^all\s*=\s*true/m.test(config?.text ?? '');
    if (source.dialect !== 'js' || !isChecked) return [];
    const pinned = /^\[version\]\s*[\^~>=]*(\d[\d.]*)/m.exec(config?.text ?? '')?.[1];
    const dependency = dependencies.find('flow-bin', folder);
    const [version, file] = dependency?.version
      ? [dependency.version, dependency.manifest.file]
      : [pinned, config?.file];
    return version && file
      ? [{ kind: 'linter', name: `Flow ${version}`, file, remedyFor: raiseFrom(version, ACCEPTS) }]
      : [];
  };
};
