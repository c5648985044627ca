import path from 'node:path';
import { cached } from '../../base/collections.js';
import { attempt } from '../../base/errors.js';
import { relativePath, statOf } from '../../base/paths.js';
import { readText } from '../../config/config-file.js';
import { Configs } from '../../config/configs.js';
import { Packages } from '../../config/packages.js';
import { filesMatching } from '../../config/repository.js';
import { findFiles, type FoundFile } from '../../files/find-files.js';
import { Marks } from '../../files/ownership/marks.js';
import { skipByContent, skipByName } from '../../files/skip.js';
import { kindOf } from '../../source/file-kind.js';
import { parseSource, type Source } from '../../source/parse.js';
import { FEATURES, isSyntax } from '../features.js';
import type { Restriction } from '../restriction.js';
import { editionOf, mayUseEdition } from './editions.js';
import { unreadStepOf } from './unread-steps.js';

/** Tests, and the configs and tasks of tools. Node runs these as they are. */
const NOT_BUILT = /[.-](?:test|spec|conf(?:ig)?)\.|\/_*tests?_*\/|^(?:\.|(?:tests?|build)\.|\w+file\.)/i;

/**
 * Where a file passes through a step that cannot be read, the code beside it shows which syntax that step takes. The
 * folder is searched on the disk, so the answer is the same whichever files a run takes.
 */
export class Precedents {
  readonly #answers = new Map<string, boolean>();
  readonly #files = new Map<string, FoundFile[]>();
  readonly #marks = new Marks();

  constructor(private readonly configs: Configs) {}

  /** Source that is all ES5 also rules out newer built-ins, unless a runtime is declared. */
  restrictionsFor(source: Source, hasRuntime: boolean): Restriction[] {
    const step = unreadStepOf(this.configs, source);
    if (!step) return [];
    const root = this.configs.packages.rootOf(path.dirname(source.path));
    const [top, below] = relativePath(root, source.path).split('/');
    const place = below === undefined ? path.join(root, '*') : path.join(root, top!);
    const remedyFor: Restriction['remedyFor'] = (feature) => {
      const { year } = FEATURES[feature];
      if (year < 2015 || (!isSyntax(feature) && hasRuntime)) return undefined;
      const needed = isSyntax(feature) ? year : 2015;
      if (editionOf(source) >= needed || this.#hasProof(place, source, needed)) return undefined;
      return `${below === undefined ? "the package's top folder" : relativePath(this.configs.cwd, place)} has no ES${needed} syntax to show that it would parse, so add some by hand`;
    };
    return [{ ...step, kind: 'linter', name: `the unknown parser behind ${step.name}`, remedyFor }];
  }

  /** Tests and other kinds of file may take another way, so they prove nothing for plain source. */
  #hasProof(place: string, { kind, path: file }: Source, year: number): boolean {
    const isUnbuilt = (name: string): boolean => NOT_BUILT.test(relativePath(path.dirname(place), name));
    const isItselfUnbuilt = isUnbuilt(file);
    const isWitness = ({ file: other }: FoundFile): boolean =>
      [kind, 'javascript'].includes(kindOf(other)!) && (isItselfUnbuilt || !isUnbuilt(other));
    return cached(this.#answers, [place, kind, isItselfUnbuilt, year].join(), () =>
      cached(this.#files, place, () => ownFilesIn(place, this.configs.packages)).some(
        (found) => isWitness(found) && attempt(() => this.#proves(found.file, year)),
      ),
    );
  }

  /** Throws for a file that cannot be read, which proves nothing. If the run takes it, it gets its own error. */
  #proves(file: string, year: number): boolean {
    const text = readText(file);
    if (!mayUseEdition(text, year) || skipByContent(file, text) || this.#marks.of(file, text)) return false;
    return editionOf(parseSource(file, text)) >= year;
  }
}

/** A place is a top folder, or `*` for the files at a package's root. */
function ownFilesIn(place: string, packages: Packages): FoundFile[] {
  const root = path.dirname(place);
  const inputs = path.basename(place) === '*' ? filesMatching(root, /./) : [place].filter(statOf);
  const files = inputs.length > 0 ? findFiles(inputs, root, { ignore: [], include: [] }, packages) : [];
  return files.filter(({ file, skipped, error }) => !skipped && !error && !skipByName(file));
}
