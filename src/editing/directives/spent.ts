import { descendants } from '../../analysis/syntax/nodes.js';
import { append, cached, countLeading, groupBy, memoize, remember } from '../../base/collections.js';
import type { ts } from '../../base/compiler.cjs';
import type { Source } from '../../source/parse.js';
import { holding, type Range } from '../../source/range.js';
import { commentsOf } from '../comments/comments.js';
import { removeComments } from '../layout/removal.js';
import { type Edit, replace } from '../text/edit.js';
import type { Revision } from '../text/revision.js';
import type { Surroundings } from '../unused/cleanup.js';
import {
  type Directive,
  type DirectiveComment,
  directivesOf,
  PROSE,
  readDirective,
  type RuleName,
} from './directives.js';
import { type LegacyRule, legacyRuleNamed, type Matcher, OFTEN_REPORTED } from './legacy-rules.js';
import { directivesTouchedBy, hasLostItsSubject, isKeptBy } from './subjects.js';

/**
 * Edits of a revision's result that remove the directives, or the rules in them, that it left with nothing to do.
 * `comments` are old comments that go as well.
 */
export function removeSpentComments(
  revision: Revision,
  comments: readonly Range[],
  { restrictedSyntax }: Surroundings,
): Edit[] {
  const rules = new Map<string, LegacyRule | undefined>();
  const touched = new Set(directivesTouchedBy(revision));
  const isSpent = (directive: Directive): boolean => {
    const { comment, rule: name } = directive;
    if (comment.tool === PROSE) return false;
    if (touched.has(directive) && hasLostItsSubject(revision, directive)) return true;
    if (name === undefined) return false;
    const rule = cached(rules, name, () => legacyRuleNamed(name, restrictedSyntax));
    return !!rule && isSatisfied(revision, rule, directive.subject);
  };
  // A rule reports the first line of a construct, so an edit further down can satisfy it too.
  const kept = directivesOf(revision.before).filter((directive) => isKeptBy(revision, directive));
  const spent = new Set(kept.filter(isSpent));
  const gone = [...comments];
  const trims: Edit[] = [];
  for (const [comment, directives] of groupByComment(revision.before, spent)) {
    const busy = directives.filter((directive) => !spent.has(directive) && isKeptBy(revision, directive));
    const idle = directives.map(({ rule }) => rule).filter((name) => !busy.some(({ rule }) => rule === name));
    const now = commentNow(revision, comment);
    const rules = (now && readDirective(revision.after, now)?.rules) ?? [];
    if (busy.length === 0 && rules.every(({ name }) => idle.includes(name))) gone.push(comment);
    else trims.push(...removeRules(rules, idle));
  }
  return [
    ...trims,
    ...removeComments(
      revision.after,
      gone.flatMap((comment) => commentNow(revision, comment) ?? []),
    ),
  ];
}

function commentNow(revision: Revision, old: Range): Range | undefined {
  const start = revision.newOffset(old.start);
  return start === undefined ? undefined : holding(commentsOf(revision.after), start);
}

/** The comments that open or close a spent directive, each with all the directives that it opens or closes. */
function groupByComment(source: Source, spent: ReadonlySet<Directive>): [DirectiveComment, Directive[]][] {
  const groups = groupBy(directivesOf(source), ({ comment }) => comment);
  for (const directive of directivesOf(source))
    if (directive.closer) append(groups, directive.closer, directive);
  return [...groups].filter(([, directives]) => directives.some((directive) => spent.has(directive)));
}

/** Each rule goes with the separator after it, and the last ones with the separator before them. */
function removeRules(rules: readonly RuleName[], names: readonly (string | undefined)[]): Edit[] {
  const lastKept = rules.findLastIndex(({ name }) => !names.includes(name));
  return rules.flatMap((rule, index) => {
    if (!names.includes(rule.name)) return [];
    return index < lastKept
      ? replace(rule.start, rules[index + 1]!.start)
      : replace(rules[index - 1]!.end, rule.end);
  });
}

/** The linter directives that name no rule, and may or may not have had more to do than the revision did away with. */
export function doubtfulDirectives(revision: Revision): Directive[] {
  return directivesTouchedBy(revision)
    .filter(
      ({ comment, rule }) => comment.tool === 'eslint' && comment.governs !== 'start' && rule === undefined,
    )
    .filter(({ subject }) => OFTEN_REPORTED.some((rule) => isSatisfied(revision, rule, subject)));
}

function isSatisfied(revision: Revision, { servedFor, reports }: LegacyRule, subject: Range): boolean {
  const count = (offsets: number[]): number =>
    countLeading(offsets, (offset) => offset < subject.end) -
    countLeading(offsets, (offset) => offset < subject.start);
  const { before, after } = matchesIn(revision);
  return count(after(servedFor)) < count(before(servedFor)) && count(after(reports)) === 0;
}

/** Gives the sorted old offsets of the nodes that a matcher accepts. */
type Finder = (matches: Matcher) => number[];

function finderAmong(nodes: readonly ts.Node[], toOld = (offset: number) => offset): Finder {
  return remember((matches: Matcher) =>
    nodes
      .filter(matches)
      .map((node) => toOld(node.getStart()))
      .sort((a, b) => a - b),
  );
}

const matchesIn = memoize((revision: Revision) => ({
  before: finderAmong(descendants(revision.before.tree).slice(1)),
  after: finderAmong(descendants(revision.after.tree).slice(1), (offset) => revision.oldOffset(offset)),
}));
