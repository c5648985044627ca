import { posix } from 'node:path';
import type { Position } from '../../source/lines.js';
import { errorsOf, findingsOf, type PlacedFinding, type Report } from '../model.js';
import { visible } from '../text.js';

/** GitHub shows this many annotations of each level per step, and drops the rest without a word. */
const SHOWN_PER_LEVEL = 10;

interface Annotation extends Partial<Position> {
  path: string;
  title: string;
  message: string;
}

/** `prefix` leads from the repository's root to the folder of the run. */
export function formatGitHub(report: Report, prefix = ''): string {
  const fromFinding = (finding: PlacedFinding): Annotation => ({
    ...finding,
    path: posix.join(prefix, finding.path),
    title: [finding.transform, finding.reason].filter(Boolean).join(' '),
  });
  const errors = errorsOf(report).map(({ path, at, cause }) => ({
    path: posix.join(prefix, path),
    ...at,
    title: 'hasown-codemod',
    message: cause,
  }));
  return [
    commands('error', errors),
    commands('warning', findingsOf(report, 'rewritten').map(fromFinding)),
    commands('notice', [...findingsOf(report, 'notice'), ...findingsOf(report, 'held')].map(fromFinding)),
  ].join('');
}

function commands(level: string, annotations: readonly Annotation[]): string {
  const lines = annotations.slice(0, SHOWN_PER_LEVEL).map(({ path, line, column, title, message }) => {
    const place = line === undefined ? '' : `,line=${line},col=${column}`;
    return `::${level} file=${escapeProperty(path)}${place},title=${escapeProperty(title)}::${escapeData(message)}\n`;
  });
  const more = annotations.length - lines.length;
  if (more > 0)
    lines.push(
      `${more} more ${level} annotations are not shown: GitHub displays ${SHOWN_PER_LEVEL} per step. --format json lists them all.\n`,
    );
  return lines.join('');
}

function escapeData(text: string): string {
  return visible(text.replace(/[%\r\n]/g, encodeURIComponent));
}

function escapeProperty(text: string): string {
  return escapeData(text).replace(/[:,]/g, encodeURIComponent);
}
