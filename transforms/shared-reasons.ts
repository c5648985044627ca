/** The reasons that the engine, or more than one transform, can give. */
export const REASONS = {
  'target-too-old': {
    held: 'A setting of the project rules out the new code. Raise that setting, then run again.',
  },
  'type-error': {
    held: 'The new code would add a type error, or change a type that other files see. Narrow or annotate the value, then run again.',
  },
  'type-annotation': {
    held: 'The new code has no place for a type annotation or cast here. Remove it, or rewrite by hand.',
  },
  'flow-type': {
    held: 'Flow may reject the new code, which it types differently. Rewrite by hand and run Flow.',
  },
  'comment-in-the-way': {
    held: 'A comment has no place in the new code. Move it above the statement, then run again.',
  },
  'directive-in-the-way': {
    held: 'A directive or JSDoc comment would no longer govern the same code. Remove it, or rewrite by hand.',
  },
  'blanket-directive': {
    held: 'A lint directive here names no rule, and may be left with nothing to do. Name its rules, then run again.',
  },
  'unused-variable': {
    held: 'The new code would leave a variable unused that cannot be removed. Rewrite by hand, without the variable.',
  },
  'needed-import': {
    held: 'This is the last use of an import, and loading its module may have effects. If it has none, rewrite this by hand and delete the import.',
  },
  'script-global': {
    held: 'The new code would add or remove a global that other scripts may use, or make one `const`. Make the file a module, or rewrite by hand.',
  },
  'pinned-script': {
    held: 'The page allows scripts by their hash, so a browser would refuse a changed one. Rewrite by hand, and update the hash.',
  },
  'shadowed-object': {
    held: '`Object` may not be the built-in here. Rename the variable that shadows it, or leave the `with` block.',
  },
  polyfill: {
    held: 'This file tests for a built-in or installs one, so the new code may lack it or call itself. Delete the polyfill once no runtime needs it.',
  },
  override: {
    held: '`hasOwnProperty` is overridden, and this call may mean the override. If it does not, rewrite it by hand.',
    difference: 'If the object is a Proxy that answers for `hasOwnProperty`, that answer is no longer used.',
  },
  deliberate: {
    held: 'A comment here names the new form, so the old one may be a choice. Remove the comment if it no longer holds.',
    difference: 'A comment here may no longer be true.',
  },
  'impure-source': {
    held: 'The object is computed more than once, and may differ each time. Keep it in a variable first.',
  },
  'verify-failed': {
    held: 'The --verify command fails with this file migrated. Fix the cause, or rewrite it by hand.',
  },
  'verify-unfinished': {
    held: '--verify reached its cap on runs before it could clear this file. Run it again on the files that are left.',
  },
} as const;
