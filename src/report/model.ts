import type { FileErrorKind } from '../base/errors.js';
import type { Evidence } from '../config/evidence.js';
import type { LibEdit } from '../config/typescript/lib-edit.js';
import type { Doubt } from '../files/ownership/doubts.js';
import type { SkipReason } from '../files/skip-kinds.js';
import type { Encoding } from '../source/disk/decoded-text.js';
import type { Position } from '../source/lines.js';
import type { Limit, Note } from '../targets/features.js';

/** Text to put in place of a stretch of the original file. `end` is exclusive. */
export interface Replacement {
  start: Position;
  end: Position;
  text: string;
}

/** Where some code starts, and the position after it. */
export interface Span extends Position {
  end?: Position;
}

export interface Location extends Span {
  /** Relative to the working directory. */
  path: string;
}

/** One site, at its position in the original file. */
export interface Finding extends Span {
  /** A built-in transform, `audit`, or `plugin:` and a file name. */
  transform: string;
  status: 'rewritten' | 'held' | 'notice';
  /** A stable code. A rewrite has one only if --allow or --unsafe made it. */
  reason?: string;
  message: string;
  /** The edits of a rewrite that can be applied without any other. */
  fix?: Replacement[];
  /** Tells the site's line from others, wherever it moves in its file. */
  lineHash?: string;
  /** The line of a held site. */
  quote?: string;
  /** The settings that hold a site, whatever else does. */
  limits?: Limit[];
  /** The other code that holds the site, such as a `delete` or an override. */
  cause?: Location;
  /** The codes that --allow needs to rewrite a held site. */
  allow?: string[];
  /** Set on a loop that got a `{}` for a missing object. */
  hasFallback?: boolean;
}

export interface FileResult {
  /** Relative to the working directory, with forward slashes. */
  path: string;
  /** The workspace package that holds the file. */
  package?: string;
  changed: boolean;
  /** A git-style unified diff. */
  diff?: string;
  encoding?: Encoding;
  skipped?: SkipReason;
  /** Set on a skipped file that can be taken, if its text looks like it has a site. */
  mayHoldSites?: boolean;
  /** Set on such a file if only a header or a licence keeps it out. */
  doubt?: Doubt;
  /** The cause, led by `line:column: ` where it has a place. */
  error?: string;
  errorKind?: FileErrorKind;
  findings: Finding[];
  /** What the user should know about the settings that judged the file's rewrites. */
  notes?: Note[];
  /** Packages that the file no longer imports. */
  droppedImports?: string[];
  /** The edits of tsconfigs that the new code needs, under --raise-lib. Their paths are as `path` is. */
  libEdits?: LibEdit[];
  /** The lines of --allow-at that had a hold to lift. */
  liftedLines?: number[];
  /** What a run would find in a doubted file, if it took that. */
  findingsIfTaken?: Finding[];
}

export interface Summary {
  scanned: number;
  changed: number;
  rewritten: number;
  held: number;
  notices: number;
  skipped: number;
  errors: number;
}

/** What to tell the owners of one package. */
export interface PackageReport {
  name: string;
  isWorkspaceMember: boolean;
  summary: Summary;
  /** Each setting that held sites, with how many. */
  limits: (Limit & { held: number })[];
  /** Dependencies that a file stopped importing, and that no other source file of the package names. */
  maybeUnused: string[];
}

/** A question that only the maintainer can answer: whether to pass some flags. */
export interface Decision {
  /** Command-line words, such as `['--allow', 'key-search', '--target', 'es2022']`. */
  flags: string[];
  /** How many sites need exactly these flags. */
  sites: number;
  evidence: Evidence[];
  /** Whole sentences. Missing if the new code costs nothing. */
  givesUp?: string;
}

/** How --verify went. */
export interface Verification {
  runs: number;
  maxRuns: number;
  /** The files to blame, each with the end of what the command printed. */
  failures: { path: string; output: string }[];
  /** Files that were restored because the runs gave out. */
  unfinished: string[];
  /** Migrated files that the command then edited. Their diffs hold its edits too. */
  edited: string[];
  /** Whether the command both failed and passed on one tree. */
  flaky: boolean;
}

export interface Report {
  version: 1;
  summary: Summary;
  /** Only files with something to say, sorted by path. */
  files: FileResult[];
  /** Most sites first. */
  decisions: Decision[];
  packages: PackageReport[];
  /** The notes of all files, each once. */
  notes: Note[];
  /** The package.json files whose settings applied, and how many files they left out. */
  configured?: { files: string[]; ignored: number };
  /** Set if the --verify command ran. */
  verification?: Verification;
}

export function untouched(
  path: string,
  why?: Pick<FileResult, 'skipped' | 'error' | 'errorKind'>,
): FileResult {
  return { path, changed: false, ...why, findings: [] };
}

export type PlacedFinding = Finding & { path: string };

export function findingsOf({ files }: Pick<Report, 'files'>, status?: Finding['status']): PlacedFinding[] {
  return files.flatMap(({ path, findings }) =>
    findings
      .filter((finding) => !status || finding.status === status)
      .map((finding) => ({ ...finding, path })),
  );
}

/** The files that failed, each with the position of its error taken apart from the cause. */
export function errorsOf({ files }: Report): (FileResult & { at?: Position; cause: string })[] {
  return files
    .filter(({ error }) => error)
    .map((file) => {
      const [, line, column, cause] = /^(?:(\d+):(\d+): )?([^]*)/.exec(file.error!)!;
      return {
        ...file,
        cause: cause!,
        at: line === undefined ? undefined : { line: Number(line), column: Number(column) },
      };
    });
}
