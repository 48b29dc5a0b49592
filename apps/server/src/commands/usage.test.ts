import { expect, test, vi } from "vitest";
import { createProgram } from "../program";

const run = (line, env = {}) => createProgram(env).parseAsync(line.split(" "), { from: "user" });

test.each([
  ["strat", "Unknown command 'strat'. Did you mean start? See keyfold --help."],
  ["start --port 4000", "Unknown option '--port'. See keyfold start --help."],
  ["user show", "Missing required argument 'user'. See keyfold user show --help."],
  ["bootstrap", "Required option '--email <address>' not specified. See keyfold bootstrap --help."],
])("refuses `keyfold %s` in one line that says where to look", async (line, message) => {
  await expect(run(line)).rejects.toMatchObject({ reason: "invalid_input", message });
});

test.each([
  ["import users.csv", "npm_config_dry_run", "npm run keyfold -- import --dry-run"],
  ["bootstrap you@example.com", "npm_config_email", "npm run keyfold -- bootstrap --email"],
])("does nothing when npm has kept an option of `%s` for itself", async (line, variable, remedy) => {
  await expect(run(line, { npm_command: "run", [variable]: "true" })).rejects.toThrow(remedy);
});

test("runs when a script has passed on the option that npm kept", async () => {
  const program = createProgram({ npm_command: "run", npm_config_dry_run: "true" });
  const action = vi.fn();
  program.commands.find((command) => command.name() === "import")?.action(action);
  await program.parseAsync(["import", "users.csv", "--dry-run"], { from: "user" });
  expect(action.mock.lastCall?.[1]).toMatchObject({ dryRun: true });
});

test("the help says which options are required", () => {
  const bootstrap = createProgram().commands.find((command) => command.name() === "bootstrap");
  expect(bootstrap?.helpInformation()).toMatch(/--email <address> .*\(required\)/);
});
