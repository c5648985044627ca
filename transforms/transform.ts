import type { ModuleLoader } from '../src/analysis/imports/modules.js';
import type { ts } from '../src/base/compiler.cjs';
import type { Edit } from '../src/editing/text/edit.js';
import type { VueVersion } from '../src/modules/vue-version.js';
import type { Source } from '../src/source/parse.js';
import type { Range } from '../src/source/range.js';
import type { Feature } from '../src/targets/features.js';
import type { TypeFacts } from '../src/types/facts.js';
import { type Difference, type HoldReason, isDifference, type NoticeReason } from './reasons.js';

/** The choices that decide which sites a transform looks for. */
export interface Modes {
  /** The differences that the user accepts, by --allow or --unsafe. */
  allowed: readonly Difference[];
  entries: boolean;
}

export interface Context extends Modes {
  /** Give the site where a no would hold it, as a hold can also be lifted for one site alone. */
  allows(reason: string, site?: ts.Node): boolean;
  /** For choosing between forms. The engine itself holds a rewrite that `uses` what the target lacks. */
  supports(feature: Feature): boolean;
  /** Whether nothing says where the file runs, so that `supports` rests on an assumption. */
  isTargetAssumed(): boolean;
  /** The newest Vue that the file's package may run on, if it uses Vue. */
  vueVersion(): VueVersion | undefined;
  /** Whether the package is checked by a linter, which may insist on `const`. */
  hasLinter(): boolean;
  /** Missing where the file is not type-checked. */
  types: TypeFacts | undefined;
  loadModule: ModuleLoader;
}

/** A place in the code that a report points at. */
export interface Site {
  node: ts.Node;
  message: string;
  /** How the new code differs, in ways that the user has allowed. */
  differences?: Difference[];
  /** Whether the new code has a fallback that `missing-object` would leave out. */
  hasFallback?: boolean;
}

/** Edits that are right on their own, whichever other rewrites are made. */
export interface Rewrite {
  status: 'rewritten';
  sites: Site[];
  edits: Edit[];
  /** What the new code needs from the target. */
  uses?: Feature[];
  /** Code that the edits drop. An alias or an import that only it used goes with it. */
  removes?: ts.Node[];
  /** Comments that describe only what the edits remove, and go too. */
  spentComments?: Range[];
  /** What to try instead if the engine refuses these edits. */
  retry?: () => Rewrite[];
}

export interface Hold {
  status: 'held';
  node: ts.Node;
  reason: HoldReason;
  /** What the new code would use and the target lacks, whatever the reason. */
  features?: Feature[];
  detail?: string;
  /** The other code that the hold is due to, which may be in another file. */
  cause?: ts.Node;
  /** The codes that --allow needs to make the rewrite. Empty if none would. */
  liftedBy: Difference[];
}

export interface Notice {
  status: 'notice';
  node: ts.Node;
  reason: NoticeReason;
}

export type Outcome = Rewrite | Hold | Notice;

export type Transform = (source: Source, context: Context) => Outcome[];

/** A way in which the new code may differ from the old. */
export interface Obstacle {
  reason: HoldReason;
  cause?: ts.Node;
  /** Set when the edits are known to be wrong, so that no flag makes them. */
  isFinal?: boolean;
}

/** A hold that no flag lifts. */
export function hold(node: ts.Node, reason: HoldReason, cause?: ts.Node): Hold {
  return { status: 'held', node, reason, cause, liftedBy: [] };
}

/** Holds a site unless the user has allowed every one of its obstacles. */
export function holdFor(node: ts.Node, obstacles: readonly Obstacle[], context: Context): Hold | undefined {
  const final = obstacles.find(({ reason, isFinal }) => isFinal || !isDifference(reason));
  if (final) return hold(node, final.reason, final.cause);
  const left = obstacles.filter(({ reason }) => !context.allows(reason, node));
  return left[0] && { ...hold(node, left[0].reason, left[0].cause), liftedBy: differencesOf(left) };
}

export function differencesOf(obstacles: readonly Obstacle[]): Difference[] {
  return obstacles.map(({ reason }): string => reason).filter(isDifference);
}

/** Whether a file is TypeScript that --no-types keeps the engine from checking. */
export function isUnchecked({ dialect }: Source, { types }: Context): boolean {
  return !types && dialect.startsWith('ts');
}
