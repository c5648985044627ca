import fs from 'node:fs';
import path from 'node:path';
import { remember } from '../../base/collections.js';
import { isInside, relativePath } from '../../base/paths.js';
import { isRecord } from '../../config/literals/values.js';
import { type Manifest, Packages } from '../../config/packages.js';
import { filesMatching } from '../../config/repository.js';
import { isMarkup, kindOf } from '../../source/file-kind.js';
import { Folders } from '../folders.js';
import type { SkipReason } from '../skip-kinds.js';
import { type Claim, claimsIn, licenceIn, properWordsIn } from './attribution.js';
import { splitHeader } from './header.js';

/** Where a project keeps a copy of its release, for its pages to load. */
const SITE = /(?:^|\/)(?:docs?|(?:web)?site|www|gh-pages|demos?|examples?|public|static)\//;

const SOURCE_FOLDERS = ['src', 'source'];
const MAIN_FOLDERS = [...SOURCE_FOLDERS, 'lib', 'app', 'packages'];
const MOST_SAMPLES = 40;
const SAMPLES_PER_FOLDER = 4;

interface Sample {
  file: string;
  signature?: string;
}

/** Tells from a file's header whether it came from somewhere else. */
export class Origins {
  readonly #packages = new Packages(process.cwd());
  readonly #folders = new Folders();
  readonly #holderOf = remember((root: string) => licenceIn(root, this.#folders)?.holder ?? []);
  readonly #samplesIn = remember((root: string) => this.#sample(root));

  skipOf(file: string, header: readonly string[]): SkipReason | undefined {
    const claims = claimsIn(header);
    if (claims.length === 0) return undefined;
    if (claims[0]!.kind === 'copy') return 'vendored';
    const owner = this.#packages
      .around(path.dirname(file))
      .findLast((manifest) => isEntry(file, manifest) || names(header, claims, manifest));
    if (!owner)
      return this.#namesLicensor(file, claims) || this.#isCustomary(file, claims) ? undefined : 'vendored';
    return claims.some(({ kind }) => kind === 'version') && isRelease(file, owner)
      ? 'build-output'
      : undefined;
  }

  #namesLicensor(file: string, claims: readonly Claim[]): boolean {
    const named = claims.map(({ line }) => properWordsIn(line));
    return this.#rootsOf(file).some((root) => {
      const holder = this.#holderOf(root);
      return holder.length > 0 && named.some((words) => holder.every((word) => words.includes(word)));
    });
  }

  /** Whether the project's main source opens the same way. A copied library's files lie together, so a few of them are not enough. */
  #isCustomary(file: string, claims: readonly Claim[]): boolean {
    const others = this.#rootsOf(file)
      .flatMap(this.#samplesIn)
      .filter((sample) => sample.file !== file);
    if (others.length === 0) return !claims.some(({ kind }) => kind === 'version');
    const own = signatureOf(claims);
    const alike = others.filter(({ signature }) => signature === own);
    const isElsewhere = (sample: Sample): boolean => !isInside(path.dirname(file), sample.file);
    const isSpread = alike.some(isElsewhere) || !others.some(isElsewhere);
    const isUsual = (count: number): boolean => count >= 3 && count * 2 > others.length;
    // In some projects each author signs their own files.
    const signatures = new Set(
      others.flatMap(({ signature }) => (signature?.startsWith('copyright') ? signature : [])),
    );
    return (
      (isSpread && alike.length * 5 >= others.length) ||
      alike.length >= SAMPLES_PER_FOLDER * 2 ||
      isUsual(alike.length) ||
      (claims[0]!.kind === 'copyright' && isUsual(signatures.size))
    );
  }

  /** The file's package, and the repository around that. */
  #rootsOf(file: string): string[] {
    const folder = path.dirname(file);
    return [...new Set([this.#packages.rootOf(folder), this.#packages.topOf(folder)])];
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
      return { file, signature: signatureOf(claimsIn(splitHeader(text).lines)) };
    });
  }
}

function signatureOf([claim]: readonly Claim[]): string | undefined {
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

function isEntry(file: string, { folder, fields: { main = 'index.js' } }: Manifest): boolean {
  return typeof main === 'string' && [file, file.replace(/\.js$/, '')].includes(path.resolve(folder, main));
}

/** Whether a header has the package's name or author. Its version and its licence only count if nobody else is named. */
function names(header: readonly string[], claims: readonly Claim[], manifest: Manifest): boolean {
  const { version, author, license } = manifest.fields;
  const person = textOf(isRecord(author) ? author.name : author).replace(/\s*[<(].*/, '');
  const banner = header.join('\n').toLowerCase().replaceAll('www.', '');
  if (hasName(banner, manifest) || (person && banner.includes(person))) return true;
  if (/copyright|\(c\)|©|\bauthors?\b|<.*>/.test(banner)) return false;
  const fact = claims[0]!.kind === 'licence' ? textOf(license).split('-')[0] : textOf(version);
  return !!fact && banner.split(/[^\w.]+|\.(?!\d)|\bv(?=\d)/).includes(fact);
}

function hasName(text: string, { fields: { name } }: Manifest): boolean {
  const words = new Set(text.toLowerCase().match(/[a-z\d]+/g));
  const ownWords = textOf(name).replace(/^@.*\/|[.-]?js$/g, '');
  return ownWords.split(/[^a-z\d]+/).every((word) => words.has(word));
}

function textOf(field: unknown): string {
  return typeof field === 'string' ? field.toLowerCase() : '';
}
