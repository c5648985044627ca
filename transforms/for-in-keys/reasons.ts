export const REASONS = {
  'guard-else': {
    held: 'The else branch runs for inherited keys, which `Object.keys` leaves out. Remove it if it is dead.',
  },
  'outside-guard': {
    held: 'Part of the loop also runs for inherited keys, which `Object.keys` leaves out. Move it under the guard.',
  },
  'unusual-guard': {
    held: 'The guard is a statement with `&&` or `||`, or has a label. Write it as a plain `if`, then run again.',
  },
  'key-read-after-loop': {
    held: 'The key variable may be read after the loop, when it can hold an inherited key. Give the loop its own variable.',
  },
  'object-reassigned': {
    held: 'The object may be replaced during the loop, which changes what the guard tests. Keep it in a constant.',
    difference: 'If the object is replaced during the loop, keys that the new one lacks are now visited too.',
  },
  'keys-may-be-removed': {
    held: 'Keys may be removed during the loop. for...in skips them and `Object.keys` would not, so keep the guard unless none is.',
    difference: 'A key that is removed before its turn is now visited, with undefined as its value.',
  },
  'caller-may-remove-keys': {
    held: "The loop calls its caller back over the caller's object. for...in skips keys that the callback removes, and `Object.keys` would not.",
    difference: 'A key that the caller removes before its turn is now visited, with undefined as its value.',
  },
  'keys-may-be-added': {
    held: 'The loop adds keys to its object, so an inherited key may pass the guard later. Write to a copy.',
    difference: 'An inherited key that the loop makes an own one is no longer visited.',
  },
  'elaborate-cast': {
    held: 'The key would keep its type only with a cast that is hard to read. Give the object a plainer type, or rewrite by hand.',
  },
  'missing-object': {
    difference: 'A null or undefined object now throws, where the loop did nothing.',
  },
  'stale-values': {
    difference:
      'All values are now read before the first turn, so every getter runs then, and a later change is not seen.',
  },
  'unusual-loop-variable': {
    held: 'for...of does not allow this loop variable. Declare a plain one.',
  },
} as const;
