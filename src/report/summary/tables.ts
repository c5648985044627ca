import type { ChalkInstance } from 'chalk';
import { TRANSFORM_NAMES } from '../../../transforms/index.js';
import { groupBy } from '../../base/collections.js';
import { findingsOf, type Report, type Summary } from '../model.js';
import { oneLine, plural } from '../text.js';

const PACKAGE_COLUMNS = ['scanned', 'changed', 'rewritten', 'held', 'errors'] as const;

/** Counts come first, so that no line starts with a name from the repository. */
function table(headings: string[], rows: (string | number)[][], chalk: ChalkInstance): string[] {
  const line = (cells: (string | number)[]): string =>
    cells
      .map((cell, index) =>
        index < cells.length - 1
          ? String(cell).padStart(headings[index]!.length + 2)
          : `  ${oneLine(String(cell))}`,
      )
      .join('');
  return rows.length ? [chalk.dim(line(headings)), ...rows.map(line)] : [];
}

/** The workspace packages with something to say, busiest first. The last of `mostRows` adds up the rest. */
export function packageTable({ packages }: Report, mostRows: number, chalk: ChalkInstance): string[] {
  const weight = ({ rewritten, held, errors }: Summary): number => rewritten + held + errors;
  const busy = packages
    .filter(({ isWorkspaceMember, summary }) => isWorkspaceMember && weight(summary) > 0)
    .sort((a, b) => b.summary.rewritten - a.summary.rewritten || weight(b.summary) - weight(a.summary));
  const rest = busy.length > mostRows ? busy.splice(mostRows - 1) : [];
  const rows = busy.map(({ name, summary }) => [...PACKAGE_COLUMNS.map((column) => summary[column]), name]);
  const sums = PACKAGE_COLUMNS.map((column) => rest.reduce((sum, { summary }) => sum + summary[column], 0));
  if (rest.length > 0) rows.push([...sums, `in ${plural(rest.length, 'more package')}`]);
  return table([...PACKAGE_COLUMNS, 'package'], rows, chalk);
}

export function transformTable(report: Report, chalk: ChalkInstance): string[] {
  const byTransform = groupBy(
    findingsOf(report).filter(({ status }) => status !== 'notice'),
    ({ transform }) => transform,
  );
  const rows = [...new Set<string>([...TRANSFORM_NAMES, ...byTransform.keys()])].flatMap((name) => {
    const findings = byTransform.get(name) ?? [];
    const held = findings.filter(({ status }) => status === 'held').length;
    return findings.length ? [[findings.length - held, held, name]] : [];
  });
  return table(['rewritten', 'held', 'transform'], rows, chalk);
}
