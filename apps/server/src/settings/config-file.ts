import { existsSync } from "node:fs";
import { dirname, extname, resolve } from "node:path";
import { type Config, configSchema, defineConfig } from "@keyfold/api";
import { StartupError } from "../startup-error";
import { refuse } from "./environment";
import { readSavedText } from "./read-saved-text";

const defaultFile = "keyfold.config.ts";
const extensions = [".ts", ".mts", ".mjs", ".js", ".json"];

/** A warning about a file that looks like the config file, but is read only if it is named. */
export function overlookedConfig(named: string | undefined): string | undefined {
  if (named !== undefined || existsSync(defaultFile)) return undefined;
  const file = extensions.map((extension) => `keyfold.config${extension}`).find(existsSync);
  return file && `Ignoring ${file}. Set KEYFOLD_CONFIG=${file} to use it.`;
}

/** Reads and checks the config file. The logo's path comes back absolute, resolved from the file's folder. */
export async function loadConfig(named: string | undefined): Promise<Config> {
  const name = named ?? defaultFile;
  const path = resolve(name);
  if (!existsSync(path)) {
    return named === undefined
      ? configSchema.parse({})
      : refuse("KEYFOLD_CONFIG", "a file that exists", named);
  }
  if (!extensions.includes(extname(path))) {
    refuse("KEYFOLD_CONFIG", "a .ts, .mjs or .json file", name);
  }

  const content = await readContent(path, readSavedText(path)).catch((error: unknown) => {
    const cause = error instanceof Error ? error.message : String(error);
    const remedy =
      cause === "defineConfig is not defined" ? '. Add: import { defineConfig } from "keyfold";' : "";
    throw new StartupError(`${name} cannot be loaded: ${cause.replace(/\s+/g, " ").trim()}${remedy}`);
  });
  return checkConfig(name, content, dirname(path));
}

/** `name` begins the error, and `folder` is where the logo's path starts. */
export function checkConfig(name: string, content: unknown, folder: string): Config {
  const result = configSchema.safeParse(content);
  if (!result.success) {
    const problems = result.error.issues.map(({ path, message }) =>
      path.length ? `${path.join(".")}: ${message}` : message,
    );
    throw new StartupError(`${name}: ${problems.join("; ")}`);
  }

  const { branding } = result.data;
  return {
    ...result.data,
    branding: { ...branding, logo: branding.logo && resolve(folder, branding.logo) },
  };
}

async function readContent(path: string, text: string): Promise<unknown> {
  if (extname(path) === ".json") return JSON.parse(text);

  const { createJiti } = await import("jiti");
  const jiti = createJiti(import.meta.url, {
    fsCache: false,
    moduleCache: false,
    interopDefault: false,
    // The file may lie outside any project that has Keyfold installed.
    virtualModules: { keyfold: { defineConfig } },
  });
  // Forced, or a .mjs file would go to Node's own loader, which knows nothing of virtual modules.
  const source = { filename: path, async: true, forceTranspile: true };
  const module = (await jiti.evalModule(text, source)) as { default?: unknown };
  if (module.default === undefined)
    throw new Error("it has no default export. End it with: export default { … }");
  return module.default;
}
