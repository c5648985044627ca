export const REASONS = {
  arity: {
    held: 'The arguments are not one object and one key, so this may be a namesake. Check what it calls.',
  },
  super: {
    held: '`super` is not a value and may lead to an override. If it does not, write `Object.hasOwn(this, key)`.',
  },
  'unresolved-alias': {
    held: 'This looks like an own check, but cannot be shown to call the built-in. If it does, rewrite it by hand.',
  },
  'method-as-value': {
    held: '`hasOwnProperty` is bound or passed on, instead of being called on an object. Write a function that calls `Object.hasOwn`.',
  },
  'reactive-receiver': {
    held: 'This object may be reactive, and Vue 3 tracks this check but not `Object.hasOwn`. Keep it, or use `in`.',
    difference: 'If the object is reactive, Vue no longer updates when the key is added or deleted.',
  },
  'optional-chain': {
    held: 'The optional chain gives undefined where the new code gives false or throws. Test for null first.',
    difference: 'A null object now gives false instead of undefined.',
  },
  'key-search': {
    held: 'Searching the keys misses non-enumerable and non-string keys, which `Object.hasOwn` finds.',
    difference: 'Non-enumerable keys and keys that are not strings are now found.',
  },
} as const;
