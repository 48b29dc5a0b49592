import { appendFileSync, existsSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { StartupError } from "../../startup-error";
import { anyOtherApp, findFramework } from "./frameworks";

const configNames = ["ts", "mts", "mjs", "js", "json"].map((extension) => `keyfold.config.${extension}`);

const configText = (appUrl: string): string => `import { defineConfig } from "keyfold";

// Keyfold reads this file when it starts. Ports, the database and email are set in the environment or in .env.
// Every option is in node_modules/keyfold/docs/reference/configuration.md.
export default defineConfig({
  // The name on the sign-in form and in emails.
  appName: "My app",

  // The origins whose pages may sign people in. They are trusted as Keyfold is.
  // In production, list your app's https origin, and set WEBAUTHN_RP_ID to the domain that it shares with Keyfold.
  embed: { origins: ["${appUrl}"] },

  // branding: { accent: "#4f46e5", logo: "./logo.svg" },

  // Who may sign up, until you change it in the console: "open", "allowlist", "invite" or "closed".
  // flags: { signup: "open" },

  // Your own tables whose rows belong to a user, so that export, erasure and merge cover them.
  // tables: [{ table: "public.orders", userColumn: "user_id", label: "Orders", merge: "move", erase: "delete" }],
});
`;

export interface ProjectSetup {
  framework: string | null;
  appUrl: string;
  config: { file: string; written: boolean };
  gitignore: { changed: boolean };
  steps: string[];
  guide: string;
}

const readIfThere = (path: string): string =>
  existsSync(path) ? readFileSync(path, "utf8").replace(/^\uFEFF/, "") : "";

function dependenciesIn(folder: string): string[] {
  const text = readIfThere(join(folder, "package.json")) || "{}";
  try {
    const { dependencies, devDependencies } = JSON.parse(text) as Record<string, object | undefined>;
    return Object.keys({ ...dependencies, ...devDependencies });
  } catch (error) {
    throw new StartupError(`package.json cannot be read: ${(error as Error).message}`);
  }
}

function ignoreDataFolder(folder: string): boolean {
  const path = join(folder, ".gitignore");
  const before = readIfThere(path);
  if (/^(\/|\*\*\/)?\.keyfold\/?\s*$/m.test(before)) return false;
  const newline = before.includes("\r\n") ? "\r\n" : "\n";
  appendFileSync(path, `${before === "" || before.endsWith("\n") ? "" : newline}.keyfold${newline}`);
  return true;
}

/** Replaces nothing, so it can be run again. */
export function setUpProject(folder: string): ProjectSetup {
  const framework = findFramework(dependenciesIn(folder));
  const { appUrl, steps, guide } = framework ?? anyOtherApp;
  const existing = configNames.find((name) => existsSync(join(folder, name)));
  const file = existing ?? "keyfold.config.ts";
  if (!existing) writeFileSync(join(folder, file), configText(appUrl), { flag: "wx" });
  return {
    framework: framework?.name ?? null,
    appUrl,
    config: { file, written: !existing },
    gitignore: { changed: ignoreDataFolder(folder) },
    steps: [
      ...(existing ? [`Check that ${file} has: embed: { origins: ["${appUrl}"] }`] : []),
      "Start Keyfold: npx keyfold start",
      ...steps,
      "Create an account. Its verification link arrives at http://localhost:3000/inbox",
    ],
    guide: `node_modules/keyfold/docs/integrate/${guide}`,
  };
}
