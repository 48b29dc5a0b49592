import { existsSync, statSync } from "node:fs";
import { parseEnv } from "node:util";
import { StartupError } from "../startup-error";
import { readSavedText } from "./read-saved-text";

export type Environment = Record<string, string | undefined>;

/** A comment, a setting whose quoted value may span lines, or else a stray line. */
const envEntry =
  /#.*|(?<setting>(?:export +)?[\w.-]+[ \t]*=[ \t]*(?:"[^"]*"|'[^']*'|`[^`]*`)?.*)|(?<stray>\S.*)/g;

/** Fills in what the real environment leaves unset, and returns a warning about any line that it passed over. */
export function loadEnvFile(path: string, env: Environment): string | undefined {
  // A folder of this name is usually Python's.
  if (!existsSync(path) || statSync(path).isDirectory()) return undefined;
  const text = readSavedText(path);

  // Node's parser gets one setting at a time. It would take a stray or indented line for the start of the next name.
  const settings: Environment = {};
  const strayLines: number[] = [];
  for (const { groups, index } of text.matchAll(envEntry)) {
    if (groups?.setting) Object.assign(settings, parseEnv(`${groups.setting}\n`));
    if (groups?.stray) strayLines.push(text.slice(0, index).split("\n").length);
  }
  for (const [name, value] of Object.entries(settings)) env[name] ??= value;

  if (strayLines.length === 0) return undefined;
  const lines = `${strayLines.length > 1 ? "lines" : "line"} ${strayLines.join(", ")}`;
  return `Ignoring ${lines} of ${path}. Write each setting as NAME=value, in UTF-8.`;
}

/** A variable that is empty counts as unset, as compose files and templates often leave them. */
export function readText(env: Environment, name: string): string | undefined {
  return env[name]?.trim() || undefined;
}

export function readList(env: Environment, name: string): string[] {
  return (env[name] ?? "")
    .split(",")
    .map((item) => item.trim())
    .filter(Boolean);
}

/** Leave `value` out for anything that may hold a secret. */
export function refuse(name: string, expectation: string, value?: string): never {
  throw new StartupError(
    `${name} should be ${expectation}${value === undefined ? "" : `, not ${JSON.stringify(value)}`}.`,
  );
}
