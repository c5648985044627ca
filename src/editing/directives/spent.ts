import { rangeOf } from '../../analysis/syntax/nodes.js';
import { append, groupBy, memoize } from '../../base/collections.js';
import { indexOf } from '../../source/node-index.js';
import type { Source } from '../../source/parse.js';
import { holding, subtract, type Range } from '../../source/range.js';
import { commentsOf, textOf } from '../comments/comments.js';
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
import { type LegacyRule, legacyRuleNamed, OFTEN_REPORTED } from './legacy-rules.js';
import { codeIn, directivesTouchedBy, hasLostItsSubject, isKeptBy, subjectAfter } from './subjects.js';

/**
 * Edits of a revision's result that remove the directives, or the rules in them, that it left with nothing to do.
 * `comments` are old comments that go as well.
 */
export function removeSpentComments(
  revision: Revision,
  comments: readonly Range[],
  { restrictedSyntax }: Surroundings,
): Edit[] {
  const isSpent = (directive: Directive): boolean => {
    const rule = directive.rule === undefined ? undefined : legacyRuleNamed(directive.rule, restrictedSyntax);
    if (directive.comment.tool === PROSE) return false;
    return hasLostItsSubject(revision, directive) || (!!rule && isSatisfied(revision, rule, directive));
  };
  const spent = new Set(directivesTouchedBy(revision).filter(isSpent));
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
    .filter((directive) => OFTEN_REPORTED.some((rule) => isSatisfied(revision, rule, directive)));
}

function isSatisfied(
  revision: Revision,
  { servedFor, reports = servedFor }: LegacyRule,
  directive: Directive,
): boolean {
  const codeOf = (source: Source, subject: Range | undefined): string =>
    (subject ? codeIn(source, subject) : [])
      .flatMap((part) => subtract(part, proseIn(source)))
      .map((part) => textOf(source, part))
      .join(' ');
  return (
    servedFor.test(codeOf(revision.before, directive.subject)) &&
    !reports.test(codeOf(revision.after, subjectAfter(revision, directive)))
  );
}

/** The strings that could not be the name of a member. */
const proseIn = memoize(({ tree }: Source): Range[] =>
  indexOf(tree)
    .literals.filter((literal) => !/^.\w+.$/.test(literal.getText()))
    .map(rangeOf),
);
