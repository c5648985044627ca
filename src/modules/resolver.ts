import { isBuiltin } from 'node:module';
import path from 'node:path';
import { ts } from '../base/compiler.cjs';
import { isFile } from '../base/paths.js';
import type { Configs } from '../config/configs.js';
import { kindOf } from '../source/file-kind.js';
import type { Source } from '../source/parse.js';
import { withoutLink } from './local-packages.js';

/** A specifier can mean one file on a server and another in a browser or an app. */
const PLATFORMS: ts.CompilerOptions[] = [
  { customConditions: ['node'] },
  {
    customConditions: ['browser', 'react-native'],
    moduleSuffixes: ['.native', '.ios', '.android', '.web', '.browser', ''],
  },
];

/** Each file that a specifier may mean. The compiler resolves it, in a view of the disk that holds only own source. */
export function resolveImport(specifier: string, importer: Source, configs: Configs): string[] {
  const isRelative = ts.isExternalModuleNameRelative(specifier);
  if (!isRelative && isBuiltin(specifier)) return [];
  const shared = isRelative ? {} : mappingsFor(importer.path, configs);
  const mode = ts.isExternalModule(importer.tree) ? ts.ModuleKind.ESNext : ts.ModuleKind.CommonJS;
  const folder = path.dirname(importer.path);
  const onDisk = (name: string): string | undefined => {
    const file = withoutLink(name, folder, configs);
    return file && codeAt(file);
  };
  const host: ts.ModuleResolutionHost = {
    fileExists: (name) => onDisk(name) !== undefined,
    readFile: (name) => ts.sys.readFile(onDisk(name) ?? name),
  };
  const files = PLATFORMS.flatMap((platform) => {
    const options: ts.CompilerOptions = {
      ...shared,
      ...platform,
      customConditions: [...(shared.customConditions ?? []), ...platform.customConditions!],
      moduleResolution: ts.ModuleResolutionKind.Bundler,
      resolveJsonModule: false,
    };
    const found = ts.resolveModuleName(specifier, importer.path, options, host, undefined, undefined, mode);
    return (found.resolvedModule && onDisk(found.resolvedModule.resolvedFileName)) ?? [];
  });
  return [...new Set(files.map((file) => (importer.dialect === 'js' ? preferJavaScript(file) : file)))];
}

function mappingsFor(file: string, { tsConfigs }: Configs): ts.CompilerOptions {
  const config = tsConfigs.including(file) ?? tsConfigs.nearest(file);
  const { baseUrl, paths, pathsBasePath, customConditions } = config?.options ?? {};
  return { baseUrl, paths, pathsBasePath, customConditions };
}

/** A declaration file does not say what runs. The compiler looks for a component as `name.vue.ts`. */
function codeAt(name: string): string | undefined {
  const file = path.resolve(name.replace(/(\.vue|\.svelte)\.ts$/, '$1'));
  const isWanted = kindOf(file) ? !/\.d\.(?:\w+\.)?[cm]?ts$/.test(file) : file.endsWith('package.json');
  return [path.resolve(name), file].find((candidate) => isWanted && isFile(candidate));
}

/** The compiler takes `a.ts` before `a.js`, and Node does not. */
function preferJavaScript(file: string): string {
  const twin = file.replace(/\.([cm]?)tsx?$/, '.$1js');
  return isFile(twin) ? twin : file;
}
