/** What is known about a part of a config whose value only running it would give. */
export interface Clues {
  /** The package that it comes from, as `@eslint/js` for `js.configs.recommended`. */
  module?: string;
  /** Its last name, as `recommended` there, or `extends` for `compat.extends('a')`. */
  name?: string;
  /** Set for the result of a call. */
  args?: unknown[];
  /** The values that it is one of, as for `test ? a : b`. */
  choices?: unknown[];
  /** Set if it stands for a whole file that could not be read or parsed. */
  problem?: string;
}

export class Unknown {
  constructor(readonly clues: Clues = {}) {}
}

export type Fields = Record<string, unknown>;

/** The key under which an object keeps the unknown values that were spread into it. */
const SPREADS = Symbol('spreads');

export function isRecord(value: unknown): value is Fields {
  return typeof value === 'object' && value !== null && !Array.isArray(value) && !(value instanceof Unknown);
}

/** The `...unknown` parts of an object, which may add to or replace the fields that were read. */
export function unknownSpreadsOf(fields: Fields): Unknown[] {
  return (fields as { [SPREADS]?: Unknown[] })[SPREADS] ?? [];
}

export function oneOf(values: readonly unknown[]): unknown {
  const choices = [...new Set(values.flatMap(choicesOf))];
  return choices.length > 1 ? new Unknown({ choices }) : choices[0];
}

/** Each value that this one may turn out to be. */
export function choicesOf(value: unknown): unknown[] {
  return (value instanceof Unknown && value.clues.choices) || [value];
}

/** Everything that a setting of one item or of nested lists may hold. */
export function itemsOf(value: unknown): unknown[] {
  return choicesOf(value ?? []).flatMap((choice) =>
    Array.isArray(choice) ? choice.flatMap(itemsOf) : [choice],
  );
}

/** The strings that a setting of one string or a list is certain to hold. */
export function stringsIn(value: unknown): string[] {
  return [value].flat().filter((item) => typeof item === 'string');
}

/** The value under some keys. It is unknown if anything on the way is, and undefined if a key is missing. */
export function valueAt(value: unknown, ...keys: string[]): unknown {
  return keys.reduce(fieldOf, value);
}

function fieldOf(value: unknown, key: string): unknown {
  if (value instanceof Unknown) {
    const { choices, module } = value.clues;
    return choices
      ? oneOf(choices.map((choice) => fieldOf(choice, key)))
      : new Unknown({ module, name: key });
  }
  if (typeof value !== 'object' || value === null) return undefined;
  if (Object.hasOwn(value, key)) return (value as Fields)[key];
  const [spread] = unknownSpreadsOf(value as Fields);
  return spread && fieldOf(spread, key);
}

/** Copies fields as `{ ...source }` does. Those of a source that is one of several may or may not arrive. */
export function spreadInto(target: Fields, source: unknown): Fields {
  const choices = choicesOf(source);
  const records = choices.filter(isRecord);
  for (const key of new Set(records.flatMap(Object.keys))) {
    const values = choices.map(
      (choice) => (isRecord(choice) && Object.hasOwn(choice, key) ? choice : target)[key],
    );
    setField(target, key, oneOf(values));
  }
  const spreads = [
    ...choices.filter((choice) => choice instanceof Unknown),
    ...records.flatMap(unknownSpreadsOf),
  ];
  if (spreads.length === 0) return target;
  return Object.assign(target, { [SPREADS]: [...new Set([...unknownSpreadsOf(target), ...spreads])] });
}

export function setField(target: Fields, key: string, value: unknown): void {
  if (key !== '__proto__') target[key] = value;
}
