import picomatch from 'picomatch';

export interface GlobOptions {
  /** As in `.gitignore`, a glob with no slash matches at any depth. */
  floats?: boolean;
  /** A glob that matches a folder matches everything in it. */
  withContents?: boolean;
}

/** Tests relative paths, with forward slashes, against some globs. Dot files are not special. */
export function globMatcher(
  globs: readonly string[],
  { floats, withContents }: GlobOptions = {},
): (relative: string) => boolean {
  const patterns = globs.filter(Boolean).flatMap((glob) => {
    const trimmed = withPlainParentheses(glob).replace(/\/$/, '');
    const anchored =
      floats && !trimmed.includes('/')
        ? trimmed.replace(/^(?:!(?!\())?/, '$&**/')
        : trimmed.replace(/^\.?\//, '');
    if (!withContents) return anchored || [];
    return anchored === '' || anchored === '.' ? '**' : [anchored, `${anchored}/**/*`];
  });
  const matches = picomatch(patterns, { dot: true, posix: true });
  return (relative) => matches(relative);
}

/** `app/(shop)` is a folder's name. `*.(js)` and `(a|b)` are still groups. */
function withPlainParentheses(glob: string): string {
  return glob.replace(/(?<=^|\/)\(([^|()]*)\)(?=\/|$)/g, '[(]$1[)]');
}

/** The plain folder that a glob starts with, and the rest of it. */
export function splitGlob(input: string): { isGlob: boolean; negated: boolean; base: string; glob: string } {
  return picomatch.scan(input);
}
