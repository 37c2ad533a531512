import { defineConfig } from 'vitest/config';

export default defineConfig({
  test: {
    globalSetup: 'test/support/build.ts',
    include: ['test/**/*.test.ts'],
    // The tests' own servers are not behind the developer's proxy.
    env: { no_proxy: '127.0.0.1' },
    maxWorkers: '100%',
    // No test mocks a module, so a worker need load the sources only once.
    isolate: false,
    restoreMocks: true,
    unstubEnvs: true,
    testTimeout: 120_000,
    hookTimeout: 120_000,
  },
});
