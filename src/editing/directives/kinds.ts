/** What a directive governs. */
export type Governs =
  | 'line'
  | 'next-line'
  /** The next line that holds code, so that such directives can be stacked. */
  | 'next-code-line'
  /** Its own line and the next, or as many as it says. */
  | 'counted-lines'
  | 'node'
  | 'if-branch'
  | 'else-branch'
  /** Everything up to the `end` of the same tool, or else the rest of the file. */
  | 'start'
  | 'end';

export interface DirectiveKind {
  tool: string;
  governs: Governs;
  /** Matches a comment's text from its first word. The group `rules` is the list of the rules that it names. */
  pattern: RegExp;
}

/** Up to the description, which follows `--`. */
const RULES = String.raw`(?:\s+|$)(?<rules>[^]*?)(?:(?<!\S)-{2,}(?!\S)[^]*)?$`;
const BIOME_RULES = String.raw`\s+(?<rules>[^:]*)`;
const TSLINT_RULES = String.raw`(?::(?<rules>.*)|\s|$)`;
const COVERAGE = '(?:istanbul|[cv]8|node:coverage)';

function kindsOf(tool: string, patterns: Partial<Record<Governs, string>>): DirectiveKind[] {
  return Object.entries(patterns).map(([governs, pattern]) => ({
    tool,
    governs: governs as Governs,
    pattern: new RegExp(`^(?:${pattern})`, 'd'),
  }));
}

/** The first kind that matches a comment is its kind. */
export const DIRECTIVE_KINDS: readonly DirectiveKind[] = [
  ...kindsOf('eslint', {
    line: `(?:es|ox)lint-disable-line${RULES}`,
    'next-line': `(?:es|ox)lint-disable-next-line${RULES}`,
    start: `(?:es|ox)lint-disable${RULES}`,
    end: `(?:es|ox)lint-enable${RULES}`,
  }),
  ...kindsOf('tslint', {
    line: `tslint:disable-line${TSLINT_RULES}`,
    'next-line': `tslint:disable-next-line${TSLINT_RULES}`,
    start: `tslint:disable${TSLINT_RULES}`,
    end: `tslint:enable${TSLINT_RULES}`,
  }),
  ...kindsOf('biome', {
    node: String.raw`biome-ignore\s+format\b`,
    'next-code-line': `biome-ignore${BIOME_RULES}`,
    start: `biome-ignore-(?:start|all)${BIOME_RULES}`,
    end: `biome-ignore-end${BIOME_RULES}`,
  }),
  ...kindsOf('deno', {
    'next-code-line': `deno-lint-ignore${RULES}`,
    start: `deno-lint-ignore-file${RULES}`,
  }),
  ...kindsOf('jshint', {
    line: String.raw`jshint\s+ignore:\s*line`,
    start: String.raw`jshint\s+ignore:\s*start`,
    end: String.raw`jshint\s+ignore:\s*end`,
  }),
  ...kindsOf('typescript', { 'next-code-line': '@ts-(?:ignore|expect-error)' }),
  ...kindsOf('flow', {
    line: 'flowlint-line',
    'next-line': 'flowlint-next-line',
    'next-code-line': String.raw`\$Flow(?:FixMe|ExpectedError|Issue|Ignore)\w*(?:\[(?<rules>[\w-]+)\])?`,
  }),
  ...kindsOf('coverage', {
    'if-branch': String.raw`${COVERAGE}\s+ignore\s+if\b`,
    'else-branch': String.raw`${COVERAGE}\s+ignore\s+else\b`,
    node: String.raw`(?:istanbul|v8)\s+ignore\s+next\b(?!\s+\d)`,
    'counted-lines': String.raw`${COVERAGE}\s+ignore\s+next\b(?:\s+(?<count>\d+))?`,
    start: String.raw`${COVERAGE}\s+(?:ignore\s+start|disable)\b`,
    end: String.raw`${COVERAGE}\s+(?:ignore\s+stop|enable)\b`,
  }),
  ...kindsOf('formatter', { node: String.raw`(?:prettier|oxfmt|dprint|deno-fmt)-ignore(?![\w-])` }),
  ...kindsOf('scanner', { line: String.raw`NOSONAR\b|lgtm\s*\[` }),
  ...kindsOf('compiler', { node: String.raw`@internal\b` }),
];
