import path from 'node:path';
import { readValue } from '../../config/literals/read-value.js';
import { isRecord, itemsOf, valueAt } from '../../config/literals/values.js';
import { filesMatching, searchUpwards } from '../../config/repository.js';
import { compareVersions, RUNTIMES } from '../features.js';
import type { Reader } from '../restriction.js';
import { nodeRestriction, oldestPinned } from './node.js';

const NODE_KEY = /^node(?:js)?(?:[-_]?versions?)?$/i;
/** Node had no such versions. */
const NODE_OF_A_CLUSTER = /^[0-3]$/;
/** In an expression: a text, a number, or a name such as `matrix.node`. */
const OPERAND = /'([^']*)'|\s(\d[\d.]*)|\b(matrix|env|inputs)((?:\.[\w-]+|\['[^']*'\])+)/g;
const COMPARISON = /[\w.'-]+\s*[=!]=\s*[\w.'-]+/g;

type Entry = [key: string, value: unknown];

/** The objects that the names of an expression are looked up in. */
type Contexts = Record<string, unknown[]>;

/**
 * The oldest Node in the GitHub workflows. A recent one is no setting, as it says nothing of the browsers that the
 * code may run in too.
 */
export const workflows: Reader = () => {
  const search = searchUpwards((folder) => {
    const versions = filesMatching(path.join(folder, '.github/workflows'), /\.ya?ml$/)
      .flatMap((file) =>
        nodesOf(readValue(file)).map(([key, range]) => ({ file, key, range, version: oldestPinned(range) })),
      )
      .filter(({ range }) => !NODE_OF_A_CLUSTER.test(String(range)))
      .filter(({ version }) => version && compareVersions(version, RUNTIMES.node.hasOwn) < 0);
    const [oldest] = versions.sort((a, b) => compareVersions(a.version!, b.version!));
    return oldest && nodeRestriction('Node', oldest.range, oldest.file, oldest.key);
  });
  return (source) => search(path.dirname(source.path)).flat();
};

/** What each job passes as its Node, and what its matrix and variables call Node, which a script may install. */
function nodesOf(workflow: unknown): Entry[] {
  const inputs = entriesOf(valueAt(workflow, 'on'))
    .flatMap(([, trigger]) => entriesOf(valueAt(trigger, 'inputs')))
    .map(([name, input]) => ({ [name]: valueAt(input, 'default') }));
  return entriesOf(valueAt(workflow, 'jobs')).flatMap(([, job]) => {
    const steps = [job, ...itemsOf(valueAt(job, 'steps'))];
    const table = valueAt(job, 'strategy', 'matrix');
    const matrix = [table, ...itemsOf(valueAt(table, 'include'))];
    const env = [workflow, ...steps].map((holder) => valueAt(holder, 'env'));
    return [...steps.map((step) => valueAt(step, 'with')), ...matrix, ...env]
      .flatMap(entriesOf)
      .filter(([key]) => NODE_KEY.test(key))
      .flatMap((entry) => resolved(entry, { matrix, env, inputs }));
  });
}

/** Each value that an entry may take, under the key that it is written at. `depth` ends a circle of names. */
function resolved([key, value]: Entry, contexts: Contexts, depth = 3): Entry[] {
  return itemsOf(value).flatMap((item): Entry[] => {
    if (typeof item !== 'string') return [[key, item]];
    // An input that holds a list has it as JSON.
    if (!item.includes('${{')) return item.split(/[[\]",]/).map((part) => [key, part.trim()]);
    const operands = depth > 0 ? [...item.replace(COMPARISON, '').matchAll(OPERAND)] : [];
    return operands.flatMap(([, text, number, context, names]) => {
      const keys = names?.match(/[\w-]+/g) ?? [];
      const values = keys.reduce(
        (holders, name) => holders.flatMap((holder) => itemsOf(valueAt(holder, name))),
        context ? contexts[context]! : [text ?? number],
      );
      return resolved([keys.at(-1) ?? key, values], contexts, depth - 1);
    });
  });
}

function entriesOf(value: unknown): Entry[] {
  return isRecord(value) ? Object.entries(value) : [];
}
