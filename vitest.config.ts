import { defineConfig } from "vitest/config";

export default defineConfig({
  test: {
    include: ["{apps,packages}/*/src/**/*.test.{ts,tsx}", "scripts/**/*.test.ts"],
    globalSetup: ["./vitest.setup.ts"],
    // One a core: Vitest's default leaves a two-core machine with a single worker.
    maxWorkers: "100%",
    // Loading the router costs a second, so files share their worker's modules. Each has its own database.
    isolate: false,
    // A second run transforms only the files that changed.
    experimental: { fsModuleCache: true },
    testTimeout: 120_000,
    hookTimeout: 120_000,
  },
});
