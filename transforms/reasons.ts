/** Why a site is held, and what the user can do. Codes are stable; sentences may improve. */
export const HOLDS = {
  'target-too-old': 'The target does not support the new code. Raise it, or pass --target.',
  'type-error': 'The new code would add a type error. Narrow or annotate the value, then run again.',
  'type-annotation':
    'The new code has no place for a type annotation or cast here. Remove it, or rewrite by hand.',
  'comment-in-the-way':
    'A comment has no place in the new code. Move it above the statement, then run again.',
  'shadowed-object':
    '`Object` may not be the built-in here. Rename the variable that shadows it, or leave the `with` block.',
  polyfill:
    'This code stands in for the built-in that the new code would call. Delete it once no runtime needs it.',
  override:
    '`hasOwnProperty` is overridden, and this call may mean the override. If it does not, rewrite it by hand.',
  arity: 'The arguments are not one object and one key, so this may be a namesake. Check what it calls.',
  super:
    '`super` is not a value and may lead to an override. If it does not, write `Object.hasOwn(this, key)`.',
  'unresolved-alias':
    'This cannot be traced to the built-in `hasOwnProperty` within the file. If it is that, rewrite it by hand.',
  'reactive-receiver':
    'Vue tracks `hasOwnProperty` on reactive objects but not `Object.hasOwn`. Keep it, or use `in`.',
  'optional-chain':
    'The optional chain gives undefined where the new code gives false or throws. Test for null first.',
  'key-search': 'Searching the keys misses non-enumerable and non-string keys, which `Object.hasOwn` finds.',
  'helper-path': 'The helper reads this key as a path. Write one check per step.',
  'helper-dynamic-key':
    'The helper would read this key as a path if it were one, and `Object.hasOwn` never does.',
  'helper-array-index': 'lodash counts the holes of an array as present, and `Object.hasOwn` does not.',
  'helper-collections':
    'khas also looks inside Maps and Sets. For a plain object, write `Object.hasOwn` by hand.',
  'guard-else':
    'The else branch runs for inherited keys, which `Object.keys` leaves out. Remove it if it is dead.',
  'outside-guard':
    'Part of the loop also runs for inherited keys, which `Object.keys` leaves out. Move it under the guard.',
  'key-read-after-loop':
    'The key variable may be read after the loop, when it can hold an inherited key. Give the loop its own variable.',
  'object-reassigned':
    'The object may be replaced during the loop, which changes what the guard tests. Keep it in a constant.',
  'keys-may-be-removed':
    'Keys may be removed during the loop: for...in skips them and `Object.keys` would not. Keep the guard.',
  'keys-may-be-added':
    'The loop adds keys to its object, so an inherited key may pass the guard later. Write to a copy.',
  'unusual-loop-variable': 'for...of does not allow this loop variable. Declare a plain one.',
  'impure-source':
    'The object is computed more than once, and may differ each time. Keep it in a variable first.',
  'not-destructurable':
    'A pattern cannot read a private name or `super`, nor stand in `with` or `using`. Leave it as it is.',
  'inherited-key':
    'The `{}` fallback may inherit this key, which would keep the default from applying. Leave it as it is.',
  'evaluation-order':
    'The default would run earlier, ahead of code that it depends on or affects. Reorder the declarations.',
  'component-prop':
    'The framework compiles this declaration as a prop, where a pattern or a default means something else. Leave it as it is.',
  'build-constant':
    'Bundlers replace `process.env.NAME` and `import.meta.env.NAME` as written, and may miss a pattern. Leave it as it is.',
  'nested-guard':
    'The guards test objects further out than the source, which one fallback cannot do. Use an optional chain.',
  'partial-guard':
    'The guard lets some null or undefined objects through to throw, and a fallback would not.',
  'null-check': 'The check also replaces null, which a destructuring default lets through.',
  'presence-check': 'A presence check and a default differ for a key that is inherited or set to undefined.',
} as const;

/** What changes when --unsafe makes a rewrite. A code that is also in HOLDS is held without the flag. */
export const DIFFERENCES = {
  'optional-chain': 'A null object now gives false instead of undefined.',
  'key-search': 'Non-enumerable keys and keys that are not strings are now found.',
  'helper-dynamic-key': 'A key that is a path is now read as one plain key.',
  'helper-array-index': 'A hole in an array now counts as missing.',
  'partial-guard': 'A null or undefined object now gives the default instead of throwing.',
  'null-check': 'null now gets through instead of being replaced.',
  'presence-check': 'A key set to undefined now gets the default, and an inherited value now gets through.',
  'falsy-default': "0, '', false, NaN and null now get through instead of being replaced.",
  'falsy-source': "A source that is null, 0, '' or false now gives undefined instead of itself.",
  'nullable-source': 'A null or undefined source now gives the defaults instead of throwing.',
} as const;

/** What --audit reports. */
export const NOTICES = {
  'negated-in': '`!key in object` negates the key, not the test. Write `!(key in object)`.',
  'in-collection': '`in` tests the properties of a Map or Set, not its entries. Write `collection.has(key)`.',
  'in-array': '`in` tests the indexes of an array, not its values. Write `array.includes(value)`.',
  'static-has-own-property':
    'This asks about `Object` itself and ignores the second argument. Write `Object.hasOwn(object, key)`.',
  'inherited-lookup':
    'Inherited names such as "toString" pass this test for existence. Write `Object.hasOwn(object, key)`.',
  'unguarded-for-in':
    'This loop also visits inherited keys. If that is not meant, write `for (const key of Object.keys(object))`.',
} as const;

export type HoldReason = keyof typeof HOLDS;
export type Difference = keyof typeof DIFFERENCES;
export type NoticeReason = keyof typeof NOTICES;
export type Reason = HoldReason | Difference | NoticeReason;

export function isDifference(reason: string): reason is Difference {
  return Object.hasOwn(DIFFERENCES, reason);
}

export function isHoldReason(reason: string): reason is HoldReason {
  return Object.hasOwn(HOLDS, reason);
}
