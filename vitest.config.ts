import { defineConfig } from 'vitest/config';

export default defineConfig({
  test: {
    globalSetup: 'test/support/build.ts',
    include: ['test/**/*.test.ts'],
    // The tests' own servers are not behind the developer's proxy.
    env: { no_proxy: '127.0.0.1' },
    testTimeout: 120_000,
    hookTimeout: 120_000,
  },
});
