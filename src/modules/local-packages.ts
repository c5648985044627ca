import fs from 'node:fs';
import path from 'node:path';
import { isHelperModule } from '../analysis/own-checks/helpers.js';
import { cached } from '../base/collections.js';
import { ancestorsOf, isFile, isInside, relativePath, statOf } from '../base/paths.js';
import type { Configs } from '../config/configs.js';
import { valueAt } from '../config/literals/values.js';
import { memberNamed } from '../config/workspace-members.js';

const IN_PACKAGE = /^.*\/node_modules\/((?:@[^/]+\/)?[^/]+)(.*)$/;
const USUAL_OUTPUT = /^(?:dist|build|out|lib|es|esm|cjs)\/(?:(?:es|esm|cjs)\/)?/;
const SOURCE_EXTENSIONS = ['.ts', '.tsx', '.mts', '.cts', '.js', '.jsx', '.mjs', '.cjs'];

/** Finds the repository's own packages and their source, whether or not they are installed or built. */
export class LocalPackages {
  readonly #folders = new Map<string, string | undefined>();

  constructor(private readonly configs: Configs) {}

  /** Where a path through node_modules leads in the repository. Undefined inside a third-party package. */
  withoutLink(file: string, importingFolder: string): string | undefined {
    const [, name, rest] = IN_PACKAGE.exec(file) ?? [];
    if (name === undefined) return file;
    const folder = cached(this.#folders, `${importingFolder}\0${name}`, () =>
      this.#find(name, importingFolder),
    );
    return folder && path.join(folder, rest!);
  }

  /** The source that a package's built file is made from. */
  sourceOfOutput(file: string): string | undefined {
    if (!/\.[cm]?js$/.test(file)) return undefined;
    const stems = this.configs.packages.around(path.dirname(file)).flatMap(({ folder }) => {
      const stem = this.#stemByConfig(file, folder) ?? stemByCustom(file, folder);
      return stem?.replace(/\.\w+$/, '') ?? [];
    });
    return stems.flatMap((stem) => SOURCE_EXTENSIONS.map((extension) => stem + extension)).find(isFile);
  }

  #stemByConfig(file: string, folder: string): string | undefined {
    const config = this.configs.tsConfigs.nearest(path.join(folder, 'package.json'));
    const { outDir, rootDir = path.join(folder, 'src') } = config?.options ?? {};
    return outDir && isInside(folder, path.resolve(outDir)) && isInside(path.resolve(outDir), file)
      ? path.join(rootDir, path.relative(outDir, file))
      : undefined;
  }

  #find(name: string, from: string): string | undefined {
    const folder = this.#locate(name, from);
    // A package that is published under a helper library's name is that library, wherever its source is kept.
    const isLibrary =
      folder && isHelperModule(name) && this.configs.packages.at(folder)?.fields.private !== true;
    return isLibrary ? undefined : folder;
  }

  #locate(name: string, from: string): string | undefined {
    const installed = [...ancestorsOf(from)]
      .map((above) => path.join(above, 'node_modules', name))
      .find((folder) => statOf(folder));
    if (!installed) return this.#linked(name, from) ?? memberNamed(name, from, this.configs.packages)?.folder;
    const real = fs.realpathSync(installed);
    return real.split(path.sep).includes('node_modules') ? undefined : real;
  }

  #linked(name: string, from: string): string | undefined {
    const [manifest] = this.configs.packages.around(from);
    const specifier = ['dependencies', 'devDependencies'].map((list) =>
      valueAt(manifest?.fields, list, name),
    );
    const target = /^(?:file|link|portal):(.+)/.exec(
      specifier.find((item) => typeof item === 'string') ?? '',
    );
    return target ? path.resolve(manifest!.folder, target[1]!) : undefined;
  }
}

/** Bundlers keep their settings in code, and nearly all build `src` into one of a few folders. */
function stemByCustom(file: string, folder: string): string | undefined {
  const relative = relativePath(folder, file);
  // These names are also given to source, so a file that is there is taken as it is.
  const mayBeSource = !/^(?:dist|build|out)\//.test(relative) && isFile(file);
  return USUAL_OUTPUT.test(relative) && !mayBeSource
    ? path.join(folder, 'src', relative.replace(USUAL_OUTPUT, ''))
    : undefined;
}
