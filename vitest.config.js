import { defineConfig } from 'vitest/config';

/** What `--mode` tells the tests. A script cannot set these itself in every shell. */
const MODES = {
  long: { PROGRAMS: '10000', TYPED_PROGRAMS: '500' },
  update: { UPDATE: '1' },
};

/** What needs the registry, or runs long. */
const SLOW = 'test/{slow,property}/**/*.test.ts';
const SLOW_MODES = ['slow', 'long'];

export default defineConfig(({ mode }) => ({
  test: {
    env: MODES[mode],
    include: [SLOW_MODES.includes(mode) ? SLOW : `test/**/*.test.ts`],
    exclude: SLOW_MODES.includes(mode) ? [] : [SLOW],
    setupFiles: ['test/support/environment.ts'],
    // Each worker loads and warms the compiler once, instead of once per file.
    isolate: false,
    // Workers mostly wait for the binary, so vitest's spare core would stand idle.
    maxWorkers: '100%',
    // Tests import the build, which Node should load as it does for users.
    server: { deps: { external: [/\/dist\//] } },
    // Most tests start the real binary, and some load a TypeScript program in it.
    testTimeout: 120_000,
    hookTimeout: 300_000,
  },
}));
