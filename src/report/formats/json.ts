import type { Report } from '../model.js';
import { readableDiff } from './diff.js';

/** Lists its fields one by one, as they are a promise to programs. */
export function formatJson({ version, summary, files, decisions, verification }: Report): string {
  const entries = files.map((file) => ({
    path: file.path,
    package: file.package,
    changed: file.changed,
    diff: file.diff && readableDiff(file),
    skipped: file.skipped,
    error: file.error,
    findings: file.findings.map(({ transform, status, line, column, reason, message, cause, allow }) => ({
      transform,
      status,
      line,
      column,
      reason,
      message,
      cause: cause && { path: cause.path, line: cause.line, column: cause.column },
      allow,
    })),
  }));
  return `${JSON.stringify({ version, summary, files: entries, decisions, verification }, null, 2)}\n`;
}
