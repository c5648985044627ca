import path from 'node:path';
import { groupBy, lazy } from '../base/collections.js';
import { attempt } from '../base/errors.js';
import { isInside, relativePath } from '../base/paths.js';
import type { Evidence } from '../config/evidence.js';
import { repositoryOf } from '../config/repository.js';
import type { FoundFile } from '../files/find-files.js';
import { commitsOf } from '../files/git/history.js';
import { includeFor, isOwnWork } from '../files/ownership/doubts.js';
import { Marks } from '../files/ownership/marks.js';
import { SKIPS } from '../files/skip-kinds.js';
import { skipByContent, skipByName } from '../files/skip.js';
import { type FileResult, untouched } from '../report/model.js';
import type { Settings } from '../settings/options.js';
import { decode, decodeRoughly } from '../source/disk/encoding.js';
import { readBytes } from '../source/disk/read.js';
import { failure, isCandidate, mayHaveSite, stepsOf } from './screen.js';

/** A file's result if it needs no parsing, or else its size. */
type Verdict = FileResult | number;

/** A file that only a header or a licence keeps from being taken. */
interface Doubted {
  found: FoundFile;
  result: FileResult;
  evidence: Evidence;
  /** Unset if it shows no site. */
  size?: number;
}

/** Gives each file with its verdict. Those that history has to settle come last. No doubt's --include takes `ignored`. */
export function* scanAll(
  files: readonly FoundFile[],
  settings: Settings,
  ignored: readonly string[],
): Generator<[FoundFile, Verdict]> {
  const marks = new Marks();
  const doubted: Doubted[] = [];
  /** The skipped files that --include could take, each with the licence that alone keeps it out. */
  const liftable = new Map<string, string | undefined>(ignored.map((file) => [file, undefined]));
  for (const found of files) {
    const verdict = scan(found, settings, marks);
    if (typeof verdict === 'number') yield [found, verdict];
    else if ('evidence' in verdict) {
      liftable.set(found.file, verdict.evidence.path);
      if (verdict.size !== undefined) doubted.push(verdict);
      else yield [found, verdict.result];
    } else {
      if (verdict.skipped && SKIPS[verdict.skipped].isLiftable) liftable.set(found.file, undefined);
      yield [found, verdict];
    }
  }

  const left: (Doubted & { commits?: number })[] = [];
  for (const [top, group] of groupBy(doubted, ({ found }) => repositoryOf(path.dirname(found.file)))) {
    const names = group.map(({ found }) => relativePath(top ?? '', found.file));
    const history = top === undefined ? undefined : commitsOf(top, names);
    for (const [index, item] of group.entries()) {
      const commits = history?.get(names[index]!);
      if (commits && isOwnWork(commits, item.evidence, item.found.file)) yield [item.found, item.size!];
      else if (!item.result.mayHoldSites) yield [item.found, item.result];
      else
        left.push({
          ...item,
          commits: commits?.some(({ isCutOff }) => isCutOff) ? undefined : commits?.length,
        });
    }
  }

  for (const [source, group] of groupBy(left, ({ evidence }) => evidence.path)) {
    const folder = path.dirname(source);
    const others = [...liftable].flatMap(([file, cause]) =>
      cause !== source && isInside(folder, file) ? file : [],
    );
    const include = includeFor(
      group.map(({ found }) => found.file),
      folder,
      group.length > 1 ? others : [],
      settings.cwd,
    );
    for (const { found, result, evidence, commits } of group)
      yield [
        found,
        {
          ...result,
          doubt: { include, evidence: { ...evidence, path: relativePath(settings.cwd, source), commits } },
        },
      ];
  }
}

function scan(found: FoundFile, settings: Settings, marks: Marks): Verdict | Doubted {
  const { file, path, error, licence } = found;
  const skipped = found.skipped === 'symlink' ? found.skipped : (skipByName(path) ?? found.skipped);
  if (error) return untouched(path, { error });
  const roughText = (): string => attempt(() => readBytes(file).toString('latin1')) ?? '';
  if (skipped && !(licence && skipped === 'vendored'))
    return withHint(untouched(path, { skipped }), roughText, settings);
  try {
    const bytes = readBytes(file);
    const { text, isRough } = textOf(bytes);
    const byContent = skipByContent(path, text, found.isNamed);
    const mark = byContent ? { skipped: byContent } : found.isWanted ? undefined : marks.of(file, text);
    const size = lazy(() => (isCandidate(text, settings) ? bytes.length : undefined));
    if (!skipped && !mark) return size() ?? untouched(path, isRough && { skipped: 'unreadable' });
    const result = withHint(untouched(path, { skipped: skipped ?? mark!.skipped }), () => text, settings);
    if (mark && !mark.evidence) return result;
    return { found, result, evidence: licence ?? mark!.evidence!, size: size() };
  } catch (cause) {
    return skipped ? untouched(path, { skipped }) : failure(path, cause);
  }
}

/** A file that cannot be decoded is screened too. If it is a candidate, the engine names the fault. */
function textOf(bytes: Buffer): { text: string; isRough?: true } {
  try {
    return decode(bytes);
  } catch {
    return { text: decodeRoughly(bytes), isRough: true };
  }
}

/** A file that was skipped on a guess may be the project's own, so the summary says where such files have sites. */
function withHint(result: FileResult, text: () => string, settings: Settings): FileResult {
  return SKIPS[result.skipped!].isLiftable && mayHaveSite(text(), stepsOf(settings), settings)
    ? { ...result, mayHoldSites: true }
    : result;
}
