import fs from 'node:fs';
import path from 'node:path';
import { remember } from '../../base/collections.js';
import { isInside, relativePath } from '../../base/paths.js';
import { isRecord } from '../../config/literals/values.js';
import { type Manifest, Packages } from '../../config/packages.js';
import { filesMatching } from '../../config/repository.js';
import { isMarkup, kindOf } from '../../source/file-kind.js';
import { Folders } from '../folders.js';
import { type Claim, claimsIn, creditsIn, properWordsIn } from './attribution.js';
import { splitHeader } from './header.js';

/** Where a project keeps a copy of its release, for its pages to load. */
const SITE = /(?:^|\/)(?:docs?|(?:web)?site|www|gh-pages|demos?|examples?|public|static)\//;

const SOURCE_FOLDERS = ['src', 'source'];
const MAIN_FOLDERS = [...SOURCE_FOLDERS, 'lib', 'app', 'packages'];
const MOST_SAMPLES = 40;
const SAMPLES_PER_FOLDER = 4;
/** More than two folders give, as a few copies can be most of a small package. */
const FEWEST_FOR_A_MEMBER = 2 * SAMPLES_PER_FOLDER + 1;

interface Sample {
  file: string;
  signature?: string;
}

/** Tells from a file's header whether it came from somewhere else. */
export class Origins {
  readonly #packages = new Packages(process.cwd());
  readonly #folders = new Folders();
  readonly #samplesIn = remember((root: string) => this.#sample(root));

  /** Either the line that points elsewhere, or that the file is a release of the project's own. */
  of(file: string, header: readonly string[]): { quote: string } | 'release' | undefined {
    const [claims, credits] = [claimsIn(header), creditsIn(header)];
    if (claims.length + credits.length === 0) return undefined;
    const manifests = this.#packages.around(path.dirname(file));
    const [claim] = claims;
    if (claim?.kind === 'copy') return { quote: claim.line };
    if (
      claims.some(({ kind }) => kind === 'version') &&
      manifests.some((manifest) => isRelease(file, manifest))
    )
      return 'release';
    if (
      claim &&
      !manifests.some((manifest) => names(header, claim, manifest)) &&
      !this.#isCustomary(file, claim)
    )
      return { quote: claim.line };
    const credit = credits.find(
      ({ repository }) => !manifests.some((manifest) => livesAt(repository, manifest)),
    );
    return credit && { quote: credit.line };
  }

  /** Whether a fifth of the main source opens the same way. A copied library's files lie together, so they are not enough. */
  #isCustomary(file: string, claim: Claim): boolean {
    const folder = path.dirname(file);
    const [root, top] = [this.#packages.rootOf(folder), this.#packages.topOf(folder)];
    const othersIn = (...roots: string[]): Sample[] =>
      [...new Set(roots)].flatMap(this.#samplesIn).filter((sample) => sample.file !== file);
    const others = othersIn(root, top);
    if (others.length === 0) return claim.kind !== 'version';
    const own = signatureOf(claim);
    const isAlike = ({ signature }: Sample): boolean => signature === own;
    // A workspace's package may have a header of its own. Any other package below the top may be a copy as a whole.
    if (root !== top && this.#packages.isMember(root)) {
      const inMember = othersIn(root);
      const count = inMember.filter(isAlike).length;
      if (count >= FEWEST_FOR_A_MEMBER && count * 2 > inMember.length) return true;
    }
    const alike = others.filter(isAlike);
    const isElsewhere = (sample: Sample): boolean => !isInside(folder, sample.file);
    return (alike.some(isElsewhere) || !others.some(isElsewhere)) && alike.length * 5 >= others.length;
  }

  /** A few files from each folder of a package's main source, the shallowest first. */
  #sample(root: string): Sample[] {
    const main = MAIN_FOLDERS.filter((name) => this.#folders.namesIn(root).has(name));
    const folders = main.length > 0 ? main.map((name) => path.join(root, name)) : [root];
    const files: string[] = [];
    for (const folder of folders) {
      if (files.length >= MOST_SAMPLES) break;
      const names = [...this.#folders.namesIn(folder)]
        .sort()
        .filter((name) => !/^\.|\.config\.|^(?:node_modules|dist|vendor)$/.test(name));
      const paths = names.map((name) => path.join(folder, name));
      files.push(
        ...paths.filter((name) => kindOf(name) && !isMarkup(kindOf(name))).slice(0, SAMPLES_PER_FOLDER),
      );
      folders.push(...paths.filter((name) => !path.extname(name) && !fs.lstatSync(name).isSymbolicLink()));
    }
    return files.map((file) => {
      const text = this.#folders.textOf(path.dirname(file), path.basename(file)) ?? '';
      return { file, signature: signatureOf(claimsIn(splitHeader(text).lines)[0]) };
    });
  }
}

function signatureOf(claim: Claim | undefined): string | undefined {
  return (
    claim &&
    `${claim.kind} ${claim.kind === 'home' ? claim.line : properWordsIn(claim.line).slice(0, 2).join()}`
  );
}

/** A file named after its package is built if it serves a site, or if the package has its sources elsewhere. */
function isRelease(file: string, manifest: Manifest): boolean {
  const place = relativePath(manifest.folder, file);
  const stem = path.basename(file, '.js');
  if (
    !hasName(stem, manifest) ||
    [...SOURCE_FOLDERS, 'bin', 'test'].some((name) => place.split('/').includes(name))
  )
    return false;
  if (SITE.test(place)) return !isEntry(file, manifest);
  return SOURCE_FOLDERS.some(
    (name) => filesMatching(path.join(manifest.folder, name), /\.(?:[jt]sx?|coffee)$/).length > 0,
  );
}

/** As `owner/name`, or empty. */
function repositoryIn({ fields: { repository } }: Manifest): string {
  return (
    /([\w-]+\/[\w.-]+?)(?:\.git)?(?:\/tree\/.*|\/)?$/.exec(
      textOf(isRecord(repository) ? repository.url : repository),
    )?.[1] ?? ''
  );
}

function livesAt(repository: string, manifest: Manifest): boolean {
  const own = repositoryIn(manifest);
  return own ? own === repository : path.basename(repository) === path.basename(textOf(manifest.fields.name));
}

function isEntry(file: string, { folder, fields: { main = 'index.js' } }: Manifest): boolean {
  return typeof main === 'string' && [file, file.replace(/\.js$/, '')].includes(path.resolve(folder, main));
}

/** Whether a header has the package's name, or its repository's owner. Its licence only counts if nobody is named. */
function names(header: readonly string[], { kind, line }: Claim, manifest: Manifest): boolean {
  const banner = header.join('\n').toLowerCase();
  if (hasName(banner, manifest) || repositoryIn(manifest).startsWith(`${properWordsIn(line).join('')}/`))
    return true;
  const [licence] = textOf(manifest.fields.license).split('-');
  return (
    kind === 'licence' &&
    !/copyright|\(c\)|©|\bauthors?\b|<.*>/.test(banner) &&
    !!licence &&
    banner.split(/\W+/).includes(licence)
  );
}

function hasName(text: string, { fields: { name } }: Manifest): boolean {
  const words = new Set(text.toLowerCase().match(/[a-z\d]+/g));
  const ownWords = textOf(name).replace(/^@.*\/|[.-]?js$/g, '');
  return ownWords.split(/[^a-z\d]+/).every((word) => words.has(word));
}

function textOf(field: unknown): string {
  return typeof field === 'string' ? field.toLowerCase() : '';
}
