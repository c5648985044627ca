import path from 'node:path';
import { relativePath } from '../../base/paths.js';
import type { Evidence } from '../../config/evidence.js';
import type { Packages } from '../../config/packages.js';
import { type Folders, foldersDownTo } from '../folders.js';
import type { SkipReason } from '../skip-kinds.js';
import { isBuiltBy, outDirsOf, writtenBy } from './build-output.js';
import { licenceIn } from './attribution.js';

/** Names that only a tool gives to a folder, so they count wherever they stand. */
const TOOL_NAMES: [RegExp, SkipReason][] = [
  [
    /^\.(?:next|nuxt|output|svelte-kit|angular|astro|docusaurus|vercel|netlify|serverless|expo|turbo|vite|webpack|wrangler|cache|parcel-cache|nyc_output|nitro|vinxi|quasar|umi|docz|open-next|react-router|wxt|nx|vscode-test)$/,
    'build-output',
  ],
  [/^(?:_site|_next|_nuxt|__sapper__|storybook-static|lcov-report)$/, 'build-output'],
  [/^__generated__$/, 'generated'],
  [/^(?:bower_components|jspm_packages|web_modules|flow-typed|_?vendored)$/, 'vendored'],
  [/^(?:__[\w-]*(?:fixtures?|snapshots?)__|tap-snapshots)$|\.[jt]sx?-snapshots$/i, 'fixture'],
];

const DIST = /^dist(?:[-_.][\w.-]+)?$/;
const SITE_TOOL = /^\.(?:vite|vue)press$/;
const OUTPUT_AT_ROOT = /^(?:out|coverage)$/;
const MAYBE_COMPILED =
  /^(?:build|lib|es|es[56m]|es20\d\d|esm\d+|esnext|cjs|commonjs|umd|amd|module|compiled)$/;
const COVERAGE_REPORT = /^(?:lcov\.info|lcov-report|coverage-final\.json|sorter\.js)$/;
const VENDOR = /^_?(?:vendors?|(?:third|3rd)[-_]?party)$/i;
const FIXTURES = /^(?:_?fixtures?|test[-_]?(?:data|fixtures))$|[-_.]fixtures$/i;
const FIXTURES_AMONG_TESTS = /^(?:snapshots?|baselines?|goldens?)$/i;
const TESTS = /(?:^|\/)(?:_*(?:tests?|specs?)_*|e2e|cypress)(?:\/|$)/i;
const TEST_FILE = /[.-](?:test|spec)\.\w+$/;
const SOURCE = /(?:^|\/)(?:src|source|lib|app)(?:\/|$)/;
/** Here a folder is named for its subject, and a `vendor` sells things. */
const FEATURES =
  /(?:^|\/)(?:features|pages|routes|components|views|screens|modules|models|controllers|services|api|domains?)(?:\/|$)|(?:^|\/)app$/;
const COPIED_FILE = /^licen[cs]e|[.-]min\.js$/i;
const PACKAGE_GROUP = /^(?:packages|apps)$/;

/** Tells the folders that hold none of the project's own source, from their names and what stands around them. */
export class FolderKinds {
  readonly #outDirs: ReadonlySet<string>;

  /** `around` are the folders whose tsconfig files count. */
  constructor(
    private readonly folders: Folders,
    private readonly packages: Packages,
    around: readonly string[],
  ) {
    this.#outDirs = new Set(around.flatMap((folder) => outDirsOf(folder, folders)));
  }

  /** What a folder below the project's top is in itself, whatever the folders above it are. */
  of(folder: string, top: string): SkipReason | undefined {
    if (this.folders.namesIn(folder).has('.git')) return 'nested-repository';
    if (this.#outDirs.has(folder)) return 'build-output';
    const name = path.basename(folder);
    const kind = TOOL_NAMES.find(([pattern]) => pattern.test(name))?.[1] ?? this.#byPlace(folder, name, top);
    return kind && !this.isWorkspace(folder) ? kind : undefined;
  }

  #byPlace(folder: string, name: string, top: string): SkipReason | undefined {
    const parent = path.dirname(folder);
    // The way from the folder's package down to its parent, such as `src/utils`.
    const place = (): string => {
      const root = foldersDownTo(top, parent).findLast((above) => this.#isPackage(above));
      return relativePath(root ?? top, parent);
    };
    if (SITE_TOOL.test(path.basename(parent)) && /^(?:dist|cache|\.temp)$/.test(name)) return 'build-output';
    if (DIST.test(name))
      return (name === 'dist' ? SOURCE.test(place()) : place()) ? undefined : 'build-output';
    if (OUTPUT_AT_ROOT.test(name))
      return !place() || this.folders.holds(folder, COVERAGE_REPORT) ? 'build-output' : undefined;
    if (name === 'compiled' && this.#holdsOnlyPackages(folder)) return 'vendored';
    if (this.#isWrittenInBuild(folder)) return 'build-output';
    if (MAYBE_COMPILED.test(name)) {
      const manifest = this.packages.at(parent);
      return manifest && isBuiltBy(manifest, name, this.folders) ? 'build-output' : undefined;
    }
    if (name === 'generated') return 'generated';
    if (VENDOR.test(name)) return this.#isVendored(folder, place()) ? 'vendored' : undefined;
    if (FIXTURES.test(name)) return this.#isForTests(folder, place()) ? 'fixture' : undefined;
    return FIXTURES_AMONG_TESTS.test(name) && TESTS.test(place()) ? 'fixture' : undefined;
  }

  /** A folder's licence, unless it is a copy of the project's own. */
  otherLicenceIn(folder: string, top: string): Evidence | undefined {
    const licence = licenceIn(folder, this.folders);
    if (!licence || this.isWorkspace(folder)) return undefined;
    const own = foldersDownTo(top, path.dirname(folder)).map(
      (above) => licenceIn(above, this.folders)?.owner,
    );
    return own.includes(licence.owner) ? undefined : licence.evidence;
  }

  /** A `build` may hold the build's own scripts, beside the `build/cjs` that they write. */
  #isWrittenInBuild(folder: string): boolean {
    const parent = path.dirname(folder);
    const manifest = path.basename(parent) === 'build' ? this.packages.at(path.dirname(parent)) : undefined;
    return !!manifest && writtenBy(manifest).has(folder);
  }

  #isVendored(folder: string, place: string): boolean {
    return !FEATURES.test(place) || this.folders.holds(folder, COPIED_FILE);
  }

  #isForTests(folder: string, place: string): boolean {
    if (!SOURCE.test(place) || TESTS.test(place) || /test/i.test(path.basename(folder))) return true;
    return this.folders.holds(path.dirname(folder), TEST_FILE);
  }

  #isPackage(folder: string): boolean {
    return this.folders.namesIn(folder).has('package.json');
  }

  #holdsOnlyPackages(folder: string): boolean {
    const names = [...this.folders.namesIn(folder)].filter((name) => !/^@|\./.test(name));
    return names.length > 0 && names.every((name) => this.#isPackage(path.join(folder, name)));
  }

  isWorkspace(folder: string): boolean {
    // An Nx project needs no package.json.
    if (this.folders.textOf(folder, 'project.json')?.match(/"(?:sourceRoot|projectType|targets)"/))
      return true;
    if (!this.#isPackage(folder)) return false;
    return PACKAGE_GROUP.test(path.basename(path.dirname(folder))) || this.packages.isMember(folder);
  }
}
