import { build } from "./build.mjs";
import { installMissing } from "./install.mjs";
import { run } from "./processes.mjs";

const quiet = { quiet: true };
const checks = {
  eslint: () => run("eslint", ["--max-warnings=0", "."], quiet),
  "eslint with types": () => run("eslint", ["--max-warnings=0", "-c", "eslint.typed.config.js", "."], quiet),
  imports: () => run("node", ["scripts/check-imports.mjs"], quiet),
  prettier: () => run("prettier", ["--check", "--cache", "--log-level=warn", "."], quiet),
  types: () =>
    run("turbo", ["run", "typecheck", "--continue", "--concurrency=2", "--output-logs=errors-only"], quiet),
  "journey types": () => run("tsc", ["-p", "e2e"], quiet),
  vitest: () => run("vitest", ["run"]),
  playwright: () => run("playwright", ["test", "-c", "e2e"]),
};

// The checks of a stage run side by side, and a stage that fails stops the rest.
const plans = {
  build: [],
  lint: [["eslint with types", "imports", "prettier", "types", "journey types"]],
  test: [["eslint", "imports", "types"], ["vitest"], ["playwright"]],
};

async function timed(name, step) {
  const startedAt = performance.now();
  const passed = (await step()) !== false;
  console.log(
    `${passed ? "ok    " : "FAILED"} ${name} (${Math.round((performance.now() - startedAt) / 1000)} s)`,
  );
  return passed;
}

await installMissing();
// Linting and type checks need the build too: the apps import the router's emitted declarations.
await timed("build", build);
for (const stage of plans[process.argv[2]]) {
  const results = await Promise.all(stage.map((name) => timed(name, checks[name])));
  if (results.includes(false)) process.exit(1);
}
