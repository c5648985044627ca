export const REASONS = {
  'helper-path': {
    held: 'The helper reads this key as a path. Write one check per step.',
  },
  'helper-dynamic-key': {
    held: 'The helper would read this key as a path if it were one, and `Object.hasOwn` never does.',
    difference: 'A key that is a path is now read as one plain key.',
  },
  'helper-array-index': {
    held: 'lodash counts the holes of an array as present, and `Object.hasOwn` does not.',
    difference: 'A hole in an array now counts as missing.',
  },
  'helper-stays': {
    held: 'The file keeps using this helper or its library, and the new code would need a fallback for null. Leave it, or test for null first.',
    difference: 'It behaves the same, and the helper stays imported.',
  },
  'helper-collections': {
    held: 'khas also looks inside Maps and Sets. For a plain object, write `Object.hasOwn` by hand.',
  },
} as const;
