import { defineConfig } from "@playwright/test";

export default defineConfig({
  testMatch: "*.spec.ts",
  testIgnore: "bench/**",
  outputDir: "test-results",
  globalSetup: "./support/global-setup.ts",
  forbidOnly: Boolean(process.env.CI),
  // Each worker runs a browser and a server, so more than a few gain nothing.
  workers: 2,
  retries: 0,
  timeout: 180_000,
  expect: { timeout: 20_000 },
  reporter: "list",
  use: {
    actionTimeout: 20_000,
    viewport: { width: 1440, height: 900 },
    locale: "en-GB",
    timezoneId: "UTC",
    contextOptions: { reducedMotion: "reduce" },
    screenshot: "only-on-failure",
  },
});
