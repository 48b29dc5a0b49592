import { expect, test } from "vitest";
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

test("the help says which options are required", () => {
  const bootstrap = createProgram().commands.find((command) => command.name() === "bootstrap");
  expect(bootstrap?.helpInformation()).toMatch(/--email <address> .*\(required\)/);
});
