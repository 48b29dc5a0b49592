import { parseEnv } from "node:util";
import { readIfPresent } from "../data-folder";
import { StartupError } from "../startup-error";

export type Environment = Record<string, string | undefined>;

/** Fills in what the real environment leaves unset. */
export function loadEnvFile(path: string, env: Environment): void {
  for (const [name, value] of Object.entries(parseEnv(readIfPresent(path) ?? "")))
    env[name] ??= value as string;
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
