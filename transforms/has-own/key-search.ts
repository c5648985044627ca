import { isInert } from '../../src/analysis/effects/effects.js';
import { keySearchesIn } from '../../src/analysis/own-checks/key-searches.js';
import { globalNameOf } from '../../src/analysis/scope/origins.js';
import { isShownString } from '../../src/analysis/syntax/strings.js';
import type { ts } from '../../src/base/compiler.cjs';
import type { Context } from '../transform.js';
import { rebuildAround, type LegacyCheck } from './call.js';
import { trackingOf } from './reactivity.js';

export function keySearches(tree: ts.SourceFile, context: Context): LegacyCheck[] {
  return keySearchesIn(tree).map((search) => {
    const { node, object, key, lister, isFinal } = search;
    const isExact = globalNameOf(lister) !== 'Object.keys' && isInert(key) && isShownString(key);
    return {
      node,
      obstacles: [
        isExact && !isFinal ? undefined : { reason: 'key-search', isFinal },
        trackingOf(object, key, context),
      ],
      edits: () => rebuildAround(node, search),
      removes: [lister],
    };
  });
}
