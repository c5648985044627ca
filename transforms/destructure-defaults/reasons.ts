export const REASONS = {
  'not-destructurable': {
    held: 'The new code cannot read this private name or `super`, nor stand in `with` or `using`. Leave it as it is.',
  },
  'inherited-key': {
    held: 'The `{}` fallback may inherit this key, which would keep the default from applying. Leave it as it is.',
  },
  'evaluation-order': {
    held: 'The default would run earlier, ahead of code that it depends on or affects. Reorder the statements, or leave them as they are.',
  },
  'eager-default': {
    held: 'The default is computed even when it is overridden, and may have an effect or throw. Move it into an `else`.',
    difference: 'The default is now computed only when the property is missing.',
  },
  'name-taken': {
    held: 'The property cannot lend its name to a new variable here. Destructure it by hand, under another name.',
  },
  'prefer-const': {
    held: 'The variable would no longer be assigned, but shares its `let`, which a linter may refuse. Declare it on its own.',
  },
  'parameter-scope': {
    held: 'The default needs the function body, or the function needs plain parameters. Leave it as it is.',
  },
  'function-length': {
    held: 'A default parameter lowers the `length` of a function that other code can reach.',
    difference: "The function's `length` is now lower.",
  },
  'null-argument': {
    held: 'The check also replaces null, which a default parameter does not.',
    difference: 'A null argument now throws instead of giving the defaults.',
  },
  'component-prop': {
    held: 'The framework compiles this declaration as a prop, where a pattern or a default means something else. Leave it as it is.',
  },
  'build-constant': {
    held: 'Build tools look for this name as it is spelled, and may miss the new code. Leave it as it is.',
  },
  'nested-guard': {
    held: 'The guards test objects further out than the source, which one fallback cannot do. Use an optional chain.',
  },
  'partial-guard': {
    held: 'The guard lets some null or undefined objects through to throw, and the new code would not.',
    difference: 'A null or undefined object now gives the default instead of throwing.',
  },
  'null-check': {
    held: 'The check also replaces null, which a default lets through, and `??` does not fit here.',
    difference: 'null now gets through instead of being replaced.',
  },
  'one-sided-check': {
    held: 'The check is for undefined alone, or for null alone, and `??` replaces both.',
    difference: 'The other of null and undefined now gets the default too.',
  },
  'presence-check': {
    held: 'A presence check and a default differ for a key that is inherited or set to undefined.',
    difference: 'A key set to undefined now gets the default, and an inherited value now gets through.',
  },
  'falsy-default': {
    difference: "0, '', false, NaN and null now get through instead of being replaced.",
  },
  'falsy-source': {
    difference: "A source that is null, 0, '' or false now gives undefined instead of itself.",
  },
  'nullable-source': {
    difference: 'A null or undefined source now gives the defaults instead of throwing.',
  },
} as const;
