import path from 'node:path';
import { DIFFERENCES, HOLDS, NOTICES } from '../../transforms/reasons.js';
import type { Hold, Notice, Rewrite } from '../../transforms/transform.js';
import { lazy } from '../base/collections.js';
import type { ts } from '../base/compiler.cjs';
import { relativePath } from '../base/paths.js';
import { shortened } from '../config/evidence.js';
import type { ChangeLog } from '../editing/text/change-log.js';
import { inOrder, render } from '../editing/text/edit.js';
import { touching } from '../editing/text/revision.js';
import { lineHashesOf } from '../report/formats/line-hashes.js';
import type { Finding, Location, Span } from '../report/model.js';
import { Lines, type Position } from '../source/lines.js';
import { type Source, sourceOf } from '../source/parse.js';
import { type Range, union } from '../source/range.js';
import { FEATURES, type Limit, newestOfEach } from '../targets/features.js';

type Fix = (Range & { text: string })[];

/** Turns what transforms say about the current text into findings about the original. */
export class Findings {
  readonly #lines: () => Lines;
  readonly #lineHashes = lazy(() => lineHashesOf(this.original));
  readonly #settled: Finding[] = [];
  /** What a transform held when it last ran. Each run replaces the last, as a site may have gone since. */
  readonly #held = new Map<string, Finding[]>();
  readonly #fixes = new Map<Finding, Fix>();

  constructor(
    private readonly original: string,
    private readonly log: ChangeLog,
    private readonly cwd: string,
  ) {
    this.#lines = lazy(() => new Lines(original));
  }

  /** Call before the log records the edits. Only a rewrite that stands alone gets a fix. */
  addRewrites(
    transform: string,
    rewrites: readonly Rewrite[],
    text: string,
    standsAlone: (rewrite: Rewrite) => boolean,
  ): void {
    const fixes = rewrites.map((rewrite) => (standsAlone(rewrite) ? this.#fixOf(rewrite, text) : undefined));
    const replaced = union(fixes.flatMap((fix) => fix ?? []));
    for (const [finding, fix] of this.#fixes) {
      if (fix.some((range) => touching(replaced, range).length > 0)) this.#fixes.delete(finding);
    }
    rewrites.forEach(({ sites }, index) => {
      const findings = sites.map(({ node, message, differences = [], hasFallback }) =>
        this.add(node, {
          transform,
          status: 'rewritten',
          reason: differences[0],
          message: [message, ...differences.map((code) => DIFFERENCES[code])].join(' '),
          hasFallback,
        }),
      );
      if (fixes[index]) this.#fixes.set(findings[0]!, fixes[index]);
    });
  }

  setHolds(
    transform: string,
    holds: readonly Hold[],
    limitsOn: (feature: keyof typeof FEATURES) => Limit[],
  ): void {
    const describe = ({ node, reason, features = [], detail, cause, liftedBy }: Hold): Finding => {
      const allow = liftedBy.length > 0 ? liftedBy : undefined;
      const message = [
        ...(reason === 'target-too-old' ? [] : [HOLDS[reason] + (detail ? ` (${detail})` : '')]),
        ...(allow ? [`To rewrite it all the same, pass --allow ${allow.join()}.`] : []),
        ...features.flatMap((feature) =>
          limitsOn(feature).map(
            ({ setting, remedy }) => `${FEATURES[feature].label} is ruled out by ${setting}: ${remedy}.`,
          ),
        ),
      ].join(' ');
      const limits = newestOfEach(features.flatMap(limitsOn), ({ setting }) => setting);
      const position = this.#spanOf(node);
      return {
        transform,
        status: 'held',
        ...position,
        reason,
        message,
        quote: this.#lineAt(position),
        limits: limits.length > 0 ? limits : undefined,
        allow,
        cause: cause && this.#locationOf(cause),
      };
    };
    this.#held.set(transform, holds.map(describe));
  }

  addNotices(notices: readonly Notice[]): void {
    for (const { node, reason } of notices)
      this.add(node, { transform: 'audit', status: 'notice', reason, message: NOTICES[reason] });
  }

  add(site: ts.Node | number, facts: Omit<Finding, 'line' | 'column'>): Finding {
    const finding = { ...facts, ...(typeof site === 'number' ? this.positionOf(site) : this.#spanOf(site)) };
    this.#settled.push(finding);
    return finding;
  }

  /** The transforms and plugins that have rewritten something. */
  get rewriters(): string[] {
    const rewrites = this.#settled.filter(({ status }) => status === 'rewritten');
    return [...new Set(rewrites.map(({ transform }) => transform))];
  }

  list(): Finding[] {
    for (const [finding, fix] of this.#fixes) {
      finding.fix = fix.map(({ start, end, text }) => ({
        start: this.#lines().positionAt(start),
        end: this.#lines().positionAt(end),
        text,
      }));
    }
    return [...this.#settled, ...[...this.#held.values()].flat()]
      .map((finding) => ({ ...finding, lineHash: this.#lineHashes()(finding.line) }))
      .sort((a, b) => a.line - b.line || a.column - b.column);
  }

  #lineAt({ line }: Position): string {
    const { starts } = this.#lines();
    return shortened(this.original.slice(starts[line - 1], starts[line]));
  }

  /** Where an offset of the current text was in the original. */
  positionOf(offset: number): Pick<Finding, 'line' | 'column'> {
    return this.#lines().positionAt(this.log.originalOffset(offset));
  }

  /** Code that an earlier rewrite made may have no end in the original. */
  #spanOf(node: ts.Node): Span {
    const start = this.log.originalOffset(node.getStart());
    const end = this.log.originalRange({ start: node.end, end: node.end })?.end ?? start;
    return { ...this.#lines().positionAt(start), ...(end > start && { end: this.#lines().positionAt(end) }) };
  }

  /** A node is in this file's current text, or else in another file as the type checker has it. */
  #locationOf(node: ts.Node): Location {
    const tree = node.getSourceFile();
    const source = sourceOf(tree) as Source | undefined;
    const position = source ? this.#spanOf(node) : new Lines(tree.text).positionAt(node.getStart());
    return { path: relativePath(this.cwd, path.resolve(source?.path ?? tree.fileName)), ...position };
  }

  #fixOf({ edits }: Rewrite, text: string): Fix | undefined {
    const fix = inOrder(edits).flatMap((edit) => {
      const range = this.log.originalRange(edit);
      return range ? [{ ...range, text: render(text, edit.pieces) }] : [];
    });
    return fix.length === edits.length ? fix : undefined;
  }
}
