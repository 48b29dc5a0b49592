import { KeyfoldError } from "@keyfold/api";
import type { Command } from "commander";
import type { Environment } from "../settings/environment";

const underNpm = "Under npm run, options go after --, as in: npm run keyfold --";

const misuse = (message: string): KeyfoldError => new KeyfoldError("invalid_input", { message });

/** npm takes an option that comes before `--` for its own, and leaves only a variable behind. */
function takenByNpm(command: Command, env: Environment, which: "switches" | "required"): string | undefined {
  if (!env.npm_command?.startsWith("run")) return undefined;
  return command.options.find(
    (option) =>
      (which === "required" ? option.mandatory : option.isBoolean()) &&
      command.getOptionValueSource(option.attributeName()) !== "cli" &&
      env[`npm_config_${option.name().replaceAll("-", "_")}`] === "true",
  )?.long;
}

/** Makes a mistyped command fail as any other does, in one line or as JSON, and marks required options in the help. */
export function guideUsage(command: Command, env: Environment, path: string[] = []): void {
  const refuseTaken = (which: "switches" | "required"): void => {
    const flag = takenByNpm(command, env, which);
    if (flag) throw misuse(`npm kept ${flag} for itself. ${[underNpm, ...path, flag].join(" ")}`);
  };

  for (const option of command.options) if (option.mandatory) option.description += " (required)";
  // Else a lost --dry-run would import for real.
  if (path.length > 0) command.hook("preAction", () => refuseTaken("switches"));

  command.configureOutput({ outputError() {} }).exitOverride(({ code, exitCode, message }) => {
    if (exitCode === 0 || code === "commander.help") return;
    refuseTaken("required");
    const cause = message.replace(/^error: /, "").replace(/\n\((.*)\)/, ". $1");
    const sentence = cause.charAt(0).toUpperCase() + cause.slice(1) + (/[.?]$/.test(cause) ? "" : ".");
    throw misuse(`${sentence} See ${["keyfold", ...path].join(" ")} --help.`);
  });

  for (const child of command.commands) guideUsage(child, env, [...path, child.name()]);
}
