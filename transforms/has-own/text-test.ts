/** Any spelling but `Object.hasOwn`, or every migrated file would be analysed again. */
const NAMED = /hasOwn(?:Prop|(?<!\bObject\.hasOwn))/;
/** A search method after a call, when the statement has listed keys before it. */
const KEY_SEARCH =
  /(?:includes|indexOf|some)\b(?<=[)\]!?\s][.[]['"`]?\w+)(?<=\b(?:keys|getOwnPropertyNames)\b[^;]{0,500})/;
/** `.call(a, …` or `.apply(a, …`. It captures the callee's first name, its members, and a `this` that comes first. */
const BORROWED =
  /\.(?:call|apply)\((?<=([\w$]+)((?:\.(?!prototype)[\w$]+){0,3})[\s?!]*\.\w+\()(?=\s*(this\b)?[^(),]*[(,])/g;
/** The names in an import, or those left of `= name`, where a type may stand between. */
const BINDING =
  /\bimport\b([^'";{]{0,200}(?:\{[^{}]{0,2000}\})?)|=(?<=(\{[^{}]{0,2000}\}|[\w$]+(?:: [\w.]+)?)\s*=)\s*([\w$]+)/g;

export function mayHaveOwnCheck(text: string): boolean {
  return NAMED.test(text) || searchesKeys(text) || borrowsAnImport(text);
}

function searchesKeys(text: string): boolean {
  return (text.includes('keys') || text.includes('getOwnPropertyNames')) && KEY_SEARCH.test(text);
}

/** An alias from another file can have any name, so this looks for `name.call(` where `name` is imported. */
function borrowsAnImport(text: string): boolean {
  const borrowed = [...text.matchAll(BORROWED)]
    // `Parent.call(this, …)` runs a constructor.
    .filter(([, name, members, self]) => !(self && !members && /^[A-Z][a-z]/.test(name!)))
    .map(([, name]) => name!);
  if (borrowed.length === 0) return false;
  const imported = new Set(['require']);
  for (const [, clause, target, value] of text.matchAll(BINDING)) {
    if (clause === undefined && !imported.has(value!)) continue;
    for (const name of (clause ?? target!).split(/[^\w$]+/)) imported.add(name);
  }
  return borrowed.some((name) => imported.has(name));
}
