import path from 'node:path';
import { isFile, relativePath } from '../../base/paths.js';
import { isRecord } from '../../config/literals/values.js';
import { type Manifest, Packages } from '../../config/packages.js';
import { filesMatching } from '../../config/repository.js';
import type { SkipReason } from '../skip-kinds.js';

const LICENCE = /\blicen[cs]ed?\b|\bcopyright\b|\(c\)|©|\bMIT\b/i;
const VERSION = /(?<![\w./-])(?:v?\d+\.\d+\.\d+|v\d+\.\d+)\b(?!\.\d)/i;
/** After these words, a number is the version of something else. */
const OTHER_VERSION =
  /(?<!@)licen[cs]e|\b(?:[AL]?GPL|MPL|Apache|requires?|needs|since|until|deprecated|from|for)\b/i;
const REWORKED = /\b(?:adapted|based|derived|ported|forked|inspired|modified|borrowed)\b/i;
/** Where a project keeps a copy of its release, for its pages to load. */
const SITE = /(?:^|\/)(?:docs?|(?:web)?site|www|gh-pages|demos?|examples?|public|static)\//;
const SOURCE_FOLDERS = ['src', 'source'];

/** A file that opens as a release does, with a licence and a version, may be another library's or a copy of the project's. */
export function skipByBanner(file: string, header: readonly string[]): SkipReason | undefined {
  const release = header.find((line) => VERSION.test(line) && VERSION.test(line.split(OTHER_VERSION)[0]!));
  const banner = header.join('\n').toLowerCase();
  if (release === undefined || !LICENCE.test(banner) || REWORKED.test(banner)) return undefined;
  const folder = path.dirname(file);
  const owner = new Packages(folder)
    .around(folder)
    .findLast((manifest) => isEntry(file, manifest) || names(banner, manifest));
  if (!owner) return 'vendored';
  return isRelease(file, owner) ? 'build-output' : undefined;
}

/** A file named after its package is built if it serves a site, or if it has a minified twin and sources elsewhere. */
function isRelease(file: string, manifest: Manifest): boolean {
  const place = relativePath(manifest.folder, file);
  const stem = path.basename(file, '.js').toLowerCase();
  if (!hasName(stem, manifest) || SOURCE_FOLDERS.some((name) => place.split('/').includes(name)))
    return false;
  if (SITE.test(place)) return !isEntry(file, manifest);
  return (
    ['.min.js', '-min.js'].some((ending) => isFile(file.replace(/\.\w+$/, ending))) &&
    SOURCE_FOLDERS.some(
      (name) => filesMatching(path.join(manifest.folder, name), /\.(?:[jt]s|coffee)$/).length > 0,
    )
  );
}

function isEntry(file: string, { folder, fields: { main } }: Manifest): boolean {
  return typeof main === 'string' && [file, file.replace(/\.js$/, '')].includes(path.resolve(folder, main));
}

/** Whether a banner has the package's name, version or author. */
function names(banner: string, manifest: Manifest): boolean {
  const { version, author } = manifest.fields;
  const person = textOf(isRecord(author) ? author.name : author).replace(/\s*[<(].*/, '');
  return hasName(banner, manifest) || [textOf(version), person].some((fact) => fact && banner.includes(fact));
}

function hasName(text: string, { fields: { name } }: Manifest): boolean {
  const words = new Set(text.match(/[a-z\d]+/g));
  const ownWords = textOf(name).replace(/^@.*\/|[.-]?js$/g, '');
  return ownWords.split(/[^a-z\d]+/).every((word) => words.has(word));
}

function textOf(field: unknown): string {
  return typeof field === 'string' ? field.toLowerCase() : '';
}
