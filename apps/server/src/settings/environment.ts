import { existsSync, readFileSync, statSync } from "node:fs";
import { parseEnv } from "node:util";
import { StartupError } from "../startup-error";

export type Environment = Record<string, string | undefined>;

/** A comment, or a setting whose quoted value may span lines, or else a stray line, which is captured. */
const envEntry = /^[ \t]*(?:#.*|(?:export +)?[\w.-]+[ \t]*=[ \t]*(?:"[^"]*"|'[^']*'|`[^`]*`)?.*|(\S.*))$/gm;

/** Fills in what the real environment leaves unset, and returns a warning about any line that it passed over. */
export function loadEnvFile(path: string, env: Environment): string | undefined {
  // A folder of this name is usually Python's.
  if (!existsSync(path) || statSync(path).isDirectory()) return undefined;
  const text = readFileSync(path, "utf8").replace(/^\uFEFF/, "");

  // Node's parser would take a stray line for the start of the next name, and so lose that setting.
  const strayLines: number[] = [];
  const settings = text.replace(envEntry, (entry, stray: string | undefined, offset: number) => {
    if (stray === undefined) return entry;
    strayLines.push(text.slice(0, offset).split("\n").length);
    return "";
  });
  for (const [name, value] of Object.entries(parseEnv(settings))) env[name] ??= value as string;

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
