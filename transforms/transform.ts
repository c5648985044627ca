import type { ModuleLoader } from '../src/analysis/imports/modules.js';
import type { ts } from '../src/base/compiler.cjs';
import type { Edit } from '../src/editing/text/edit.js';
import type { VueVersion } from '../src/modules/vue-version.js';
import type { Source } from '../src/source/parse.js';
import type { Feature } from '../src/targets/features.js';
import type { TypeFacts } from '../src/types/facts.js';
import type { Difference, HoldReason, NoticeReason } from './reasons.js';

/** The choices that decide which sites a transform looks for. */
export interface Modes {
  unsafe: boolean;
  entries: boolean;
}

export interface Context extends Modes {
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
  /** Set when the rewrite is only made under --unsafe. */
  difference?: Difference;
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
  /** What to try instead if the edits add a type error. */
  retry?: () => Rewrite[];
}

export interface Hold {
  status: 'held';
  node: ts.Node;
  reason: HoldReason;
  /** The feature that the target lacks, for `target-too-old`. */
  feature?: Feature;
  detail?: string;
}

export interface Notice {
  status: 'notice';
  node: ts.Node;
  reason: NoticeReason;
}

export type Outcome = Rewrite | Hold | Notice;

export type Transform = (source: Source, context: Context) => Outcome[];

export function hold(node: ts.Node, reason: HoldReason): Hold {
  return { status: 'held', node, reason };
}

export function holdUnless(context: Context, feature: Feature, node: ts.Node): Hold | undefined {
  return context.supports(feature) ? undefined : { ...hold(node, 'target-too-old'), feature };
}
