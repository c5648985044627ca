import path from 'node:path';
import { cached } from '../../base/collections.js';
import { ancestorsOf, isInside, relativePath } from '../../base/paths.js';
import type { Evidence } from '../../config/evidence.js';
import { Packages } from '../../config/packages.js';
import { repositoryOf } from '../../config/repository.js';
import { anyFileIn, type Folders, foldersDownTo } from '../folders.js';
import { namesFromGit } from '../git/git.js';
import { linguistTest } from '../git/linguist.js';
import type { SkipReason } from '../skip-kinds.js';
import { isCompiledInPlace, publishedFolderOf, writtenBy } from './build-output.js';
import { EslintIgnores } from './eslint-ignores.js';
import { FolderKinds } from './folder-kinds.js';
import { PrettierIgnores } from './prettier-ignores.js';

/** A folder that the user named, and the files found below it. */
export interface Walk {
  location: string;
  /** The folder names that a glob spells out. */
  spelled: ReadonlySet<string>;
  files: string[];
}

export interface Verdict {
  skipped?: SkipReason;
  /** Set if only its folder's licence makes the file `vendored`. */
  licence?: Evidence;
  /** The user asked for code of this kind, so a mark in the file's text skips it no more than its place does. */
  isWanted?: boolean;
}

const FOR_LIBRARIES = /(?:^|\/)(?:public|static|assets|www|js|libs?|deps|externals?)\//;

type FileRule = (file: string) => SkipReason | undefined;

/** Decides from a file's place, and from the project's configs, whether it is the project's own source. */
export class OwnSource {
  readonly #kinds: FolderKinds;
  readonly #eslint = new Map<string, EslintIgnores>();

  /** Call once the walks are done, as a tsconfig anywhere in them may name an output folder. */
  constructor(
    private readonly folders: Folders,
    private readonly cwd: string,
    private readonly packages: Packages,
    walks: readonly Walk[],
  ) {
    const walked = folders.listed;
    const above = walks.flatMap(({ location }) => foldersDownTo(this.#topOf(location), location));
    this.#kinds = new FolderKinds(folders, this.packages, [...new Set([...walked, ...above])]);
  }

  judge(walk: Walk): Map<string, Verdict> {
    const top = this.#topOf(walk.location);
    const verdictIn = this.#folderJudge(walk, top);
    const verdicts = new Map(walk.files.map((file) => [file, verdictIn(path.dirname(file))]));
    const isOpen = ({ skipped, licence }: Verdict): boolean => !skipped || !!licence;
    const open = walk.files.filter((file) => isOpen(verdicts.get(file)!));
    for (const rule of this.#fileRules(top, open)) {
      const hits = open.map(rule);
      // If a rule would skip every file in a folder that the user named, it does not count: they asked for that folder.
      if (walk.location !== top && hits.every(Boolean)) continue;
      open.forEach((file, index) => {
        const verdict = verdicts.get(file)!;
        if (hits[index] && isOpen(verdict) && !verdict.isWanted)
          verdicts.set(file, { skipped: verdict.skipped ?? hits[index] });
      });
    }
    return verdicts;
  }

  #folderJudge({ location, spelled, files }: Walk, top: string): (folder: string) => Verdict {
    const ownVerdictOf = (folder: string): Verdict => {
      const skipped = this.#kinds.of(folder, top);
      const licence = skipped ? undefined : this.#kinds.otherLicenceIn(folder, top);
      if (!licence) return { skipped };
      // Most of a project is no copy of something else, though a small site may load a large library.
      const isMain =
        !FOR_LIBRARIES.test(relativePath(top, folder)) &&
        isMostOf(folder, files) &&
        !isOutnumberedInGit(folder, top);
      return isMain ? {} : { skipped: 'vendored', licence };
    };
    const named = foldersDownTo(top, location).slice(1);
    const lifted = new Set(named.flatMap((folder) => ownVerdictOf(folder).skipped ?? []));
    const verdicts = new Map<string, Verdict>([[location, lifted.size > 0 ? { isWanted: true } : {}]]);
    const verdictIn = (folder: string): Verdict =>
      cached(verdicts, folder, () => {
        const inherited = verdictIn(path.dirname(folder));
        const own = inherited.skipped && !inherited.licence ? {} : ownVerdictOf(folder);
        if (!own.skipped || lifted.has(own.skipped)) return inherited;
        if (inherited.skipped) return { ...own, skipped: inherited.skipped };
        return spelled.has(path.basename(folder)) ? { isWanted: true } : own;
      });
    return verdictIn;
  }

  #fileRules(top: string, files: readonly string[]): FileRule[] {
    const eslint = cached(this.#eslint, top, () => new EslintIgnores(this.folders, this.packages, top));
    const prettier = new PrettierIgnores(this.folders, top);
    return [
      linguistTest(top, files, this.folders),
      (file) => (this.#isBuilt(file) ? 'build-output' : undefined),
      (file) => (this.#isLeftOutBy(eslint, file) ? 'eslint-ignored' : undefined),
      (file) =>
        this.#isLeftOutBy(prettier, file) && !this.#isWholeMember(prettier, file)
          ? 'prettier-ignored'
          : undefined,
    ];
  }

  /** A tool that ignores the whole folder that a package publishes does not show that the code is someone else's. */
  #isLeftOutBy(tool: { ignores(file: string): boolean }, file: string): boolean {
    if (!tool.ignores(file)) return false;
    const [manifest] = this.packages.around(path.dirname(file));
    const published = manifest && publishedFolderOf(file, manifest, this.folders);
    return !published || !tool.ignores(anyFileIn(published)) || tool.ignores(anyFileIn(manifest.folder));
  }

  /** A workspace's package that Prettier is kept from as a whole has another formatter, and is still the project's. */
  #isWholeMember(prettier: PrettierIgnores, file: string): boolean {
    const root = this.packages.rootOf(path.dirname(file));
    return this.#kinds.isWorkspace(root) && prettier.ignores(anyFileIn(root));
  }

  #isBuilt(file: string): boolean {
    const manifests = this.packages.around(path.dirname(file));
    return (
      manifests.some((manifest) => writtenBy(manifest).has(file)) || isCompiledInPlace(file, this.folders)
    );
  }

  /** The project's top folder. Nothing above it counts, so a checkout may itself lie in a folder named `vendor`. */
  #topOf(location: string): string {
    const start = isInside(this.cwd, location) ? this.cwd : location;
    const isPackage = (folder: string): boolean => this.packages.at(folder) !== undefined;
    return repositoryOf(location) ?? [...ancestorsOf(start)].find(isPackage) ?? start;
  }
}

function isMostOf(folder: string, files: readonly string[]): boolean {
  return files.filter((file) => file.startsWith(folder + path.sep)).length * 2 > files.length;
}

/** In a site that is written in another language, one widget may be most of the scripts. Files at the top are configs. */
function isOutnumberedInGit(folder: string, top: string): boolean {
  const names = namesFromGit(['ls-files', '-z', '*/*'], { cwd: top }) ?? [];
  const files = names.map((name) => path.join(top, name));
  return files.length > 0 && !isMostOf(folder, files);
}
