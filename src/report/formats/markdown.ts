import { groupBy } from '../../base/collections.js';
import { type Decision, type FileResult, type Finding, findingsOf, type Report } from '../model.js';
import { accountOf } from '../summary/decision-lines.js';
import { oneLine, plural, shellWords, visible } from '../text.js';
import { readableDiff } from './diff.js';

/** The most characters that a GitHub comment takes. */
const COMMENT_LIMIT = 65_536;
/** Room for the headings and the lines that say what was left out. */
const RESERVE = 1200;
const MOST_DECISIONS = 8;

interface Section {
  title: string;
  /** One per file, so that a cut falls between files. */
  items: string[];
  /** What to call the items that do not fit. */
  what: string;
}

export function formatMarkdown(report: Report, wrote: boolean): string {
  const head = `## hasown-codemod\n\n${overview(report, wrote)}${decisionList(report.decisions)}`;
  const section = (title: string, what: string, itemOf: (file: FileResult) => string): Section => ({
    title,
    what,
    items: report.files.map(itemOf).filter(Boolean),
  });
  const sections = [
    section('Changes', 'diffs', (file) => (file.changed ? collapsibleDiff(file) : '')),
    section('Held sites', 'held sites', (file) => siteList(file, 'held')),
    section('Notices', 'notices', (file) => siteList(file, 'notice')),
    section('Errors', 'errors', ({ path, error }) => (error ? `- ${code(path)}: ${escape(error)}\n` : '')),
  ];
  // From the last section back, each gets what those above it do not need, or else a quarter of the room.
  const body = sections.reduceRight((rest, each, index) => {
    const room = COMMENT_LIMIT - RESERVE - head.length - rest.length;
    const above = sections
      .slice(0, index)
      .flatMap(({ items }) => items)
      .join('');
    return fit(each, Math.max(room / 4, room - above.length)) + rest;
  }, '');
  return head + body;
}

function fit(section: Section, room: number): string {
  if (section.items.length === 0) return '';
  const shown: string[] = [];
  for (const item of section.items) {
    if (item.length > room) continue;
    shown.push(item);
    room -= item.length;
  }
  const omitted = section.items.length - shown.length;
  const leftOut = `\n_Left out to fit a GitHub comment: the ${section.what} of ${plural(omitted, 'file')}. Run hasown-codemod with \`--verbose\` to see everything._\n`;
  return `\n### ${section.title}\n\n${shown.join('')}${omitted ? leftOut : ''}`;
}

function overview(report: Report, wrote: boolean): string {
  const { changed, scanned, skipped, errors } = report.summary;
  const counts = `${changed} of ${plural(scanned, 'file')} ${wrote ? 'changed' : 'would change'}, ${skipped} skipped, ${plural(errors, 'error')}.\n`;
  const rows = [...groupBy(findingsOf(report), ({ transform }) => transform)].map(([transform, findings]) => {
    const count = (status: Finding['status']): number =>
      findings.filter((finding) => finding.status === status).length;
    return `| ${escape(transform)} | ${count('rewritten')} | ${count('held')} | ${count('notice')} |\n`;
  });
  const { rewritten, held, notices } = report.summary;
  return `${counts}\n| Transform | Rewritten | Held | Notices |\n| --- | ---: | ---: | ---: |\n${rows.sort().join('')}| **Total** | ${rewritten} | ${held} | ${notices} |\n`;
}

function decisionList(decisions: readonly Decision[]): string {
  const items = decisions.slice(0, MOST_DECISIONS).map((decision) => {
    const { quotations, more, consequence } = accountOf(decision, false);
    return [
      `- **${plural(decision.sites, 'site')}**: ${code(shellWords(decision.flags))}. ${prose(consequence)}`,
      ...quotations.map(({ places, quote }) => `${code(places)}: ${code(quote)}`),
      ...more.map(escape),
    ].join('\n  - ');
  });
  const rest = decisions.length - items.length;
  if (rest > 0) items.push(`- And ${plural(rest, 'more decision')}, which \`--verbose\` lists.`);
  return items.length > 0 ? `\n### For you to decide\n\n${items.join('\n')}\n` : '';
}

function collapsibleDiff(file: FileResult): string {
  const whole = visible(readableDiff(file));
  const diff = whole.slice(whole.indexOf('\n@@') + 1);
  const longestRun = (diff.match(/`+/g) ?? []).reduce((longest, run) => Math.max(longest, run.length), 2);
  const fence = '`'.repeat(longestRun + 1);
  const rewrites = file.findings.filter(({ status }) => status === 'rewritten');
  const differences = rewrites.filter(({ reason }) => reason).map((finding) => siteLine(file, finding));
  const summary = `<summary>${code(file.path)}: ${plural(rewrites.length, 'rewrite')}</summary>`;
  return `<details>\n${summary}\n\n${fence}diff\n${diff}${fence}\n\n${differences.join('')}${differences.length ? '\n' : ''}</details>\n\n`;
}

function siteList(file: FileResult, status: Finding['status']): string {
  return file.findings
    .filter((finding) => finding.status === status)
    .map((finding) => siteLine(file, finding))
    .join('');
}

function siteLine({ path }: FileResult, { line, column, reason, message }: Finding): string {
  return `- ${code(`${path}:${line}:${column}`)} **${reason}**: ${prose(message)}\n`;
}

function prose(text: string): string {
  return text
    .split(/`([^`]+)`/)
    .map((part, index) => (index % 2 ? code(part) : escape(part)))
    .join('');
}

function code(text: string): string {
  return `<code>${escape(text)}</code>`;
}

/** Entities stay text in HTML, in a table and in a list alike, and start no link. `_` inside a word has no meaning. */
function escape(text: string): string {
  const named: Record<string, string> = { '<': '&lt;', '>': '&gt;', '&': '&amp;' };
  return oneLine(text).replace(
    /[<>&|`*[\]\\~$@#]|:(?=\/\/)|(?<=www)\.|(?<![a-z\d])_|_(?![a-z\d])/gi,
    (character) => named[character] ?? `&#${character.charCodeAt(0)};`,
  );
}
