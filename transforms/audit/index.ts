import { METHOD } from '../../src/analysis/own-checks/overrides.js';
import { globalNameOf } from '../../src/analysis/scope/origins.js';
import { receiverOf } from '../../src/analysis/syntax/nodes.js';
import { ts } from '../../src/base/compiler.cjs';
import { indexOf } from '../../src/source/node-index.js';
import type { Source } from '../../src/source/parse.js';
import type { NoticeReason } from '../reasons.js';
import type { Context, Notice } from '../transform.js';
import { misusedIn } from './in-operator.js';
import { isInheritedLookup } from './lookups.js';
import { isUnguarded } from './loops.js';

export default function audit({ tree }: Source, context: Context): Notice[] {
  const { binaries, calls, forIns } = indexOf(tree);
  const notice = (node: ts.Node, reason: NoticeReason | false | undefined): Notice[] =>
    reason ? [{ status: 'notice', node, reason }] : [];
  return [
    ...binaries.flatMap((node) =>
      notice(node, misusedIn(node) ?? (isInheritedLookup(node) && 'inherited-lookup')),
    ),
    ...calls.flatMap((call) => notice(call, isStaticCall(call) && 'static-has-own-property')),
    ...forIns.flatMap((loop) => notice(loop, isUnguarded(loop, context) && 'unguarded-for-in')),
  ];
}

function isStaticCall(call: ts.Node): boolean {
  const receiver =
    ts.isCallExpression(call) && call.arguments.length === 2 && receiverOf(call.expression, METHOD);
  return !!receiver && /^Object(?:\.prototype)?$/.test(globalNameOf(receiver) ?? '');
}
