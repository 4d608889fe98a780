import { defineConfig } from 'vitest/config';

const project = (name: string, include: string[], exclude: string[], testTimeout: number) => ({
  test: { name, include, exclude, testTimeout, hookTimeout: testTimeout },
});

export default defineConfig({
  test: {
    globalSetup: '__tests__/support/bundle-first.ts',
    maxWorkers: '100%',
    slowTestThreshold: 60_000,
    projects: [
      project('core', ['__tests__/**/*.test.ts'], ['__tests__/{clients,iac}/**'], 90_000),
      project('clients', ['__tests__/clients/*.test.ts'], [], 300_000),
      project('iac', ['__tests__/iac/*.test.ts'], [], 600_000),
    ],
  },
});
