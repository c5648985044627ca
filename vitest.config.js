import { defineConfig } from 'vitest/config';

export default defineConfig({
  test: {
    include: ['test/**/*.test.ts'],
    // Tests import the build, which Node should load as it does for users.
    server: { deps: { external: [/\/dist\//] } },
    // Most tests start the real binary, and some load a TypeScript program in it.
    testTimeout: 120_000,
    hookTimeout: 300_000,
  },
});
