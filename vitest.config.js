import { defineConfig } from 'vitest/config';

export default defineConfig({
  // Most tests start the real binary, and some load a TypeScript program in it.
  test: { include: ['test/**/*.test.ts'], testTimeout: 120_000, hookTimeout: 300_000 },
});
