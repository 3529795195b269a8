import { defineConfig } from 'vitest/config';

export default defineConfig({
  test: {
    include: ['{core,worker,site,test}/**/*.test.ts'],
    globalSetup: ['test/support/browser.ts'],
    testTimeout: 120_000,
    hookTimeout: 120_000,
  },
});
