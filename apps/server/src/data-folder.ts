import { randomUUID } from "node:crypto";
import {
  accessSync,
  constants,
  linkSync,
  mkdirSync,
  readFileSync,
  renameSync,
  rmSync,
  writeFileSync,
} from "node:fs";
import { errorCode, StartupError } from "./startup-error";

export function prepareDataFolder(dataDir: string): void {
  try {
    mkdirSync(dataDir, { recursive: true, mode: 0o700 });
    accessSync(dataDir, constants.R_OK | constants.W_OK | constants.X_OK);
  } catch (error) {
    throw new StartupError(
      `KEYFOLD_DATA_DIR should be a folder that this user can write to, but ${dataDir} is not (${errorCode(error)}).`,
    );
  }
}

export function readIfPresent(path: string): string | undefined {
  try {
    return readFileSync(path, "utf8").trim();
  } catch (error) {
    if (errorCode(error) === "ENOENT") return undefined;
    throw new StartupError(`Cannot read ${path} (${errorCode(error)}). Run Keyfold as the user who owns it.`);
  }
}

/** Reads a private file, creating it first if need be. Processes that race all get the same, whole value. */
export function readOrCreate(path: string, create: () => string): string {
  const existing = readIfPresent(path);
  if (existing !== undefined) return existing;

  const draft = `${path}.${randomUUID()}`;
  writeFileSync(draft, `${create()}\n`, { mode: 0o600, flush: true });
  try {
    linkSync(draft, path);
  } catch (error) {
    // Some mounted folders have no hard links.
    if (errorCode(error) !== "EEXIST") renameSync(draft, path);
  } finally {
    rmSync(draft, { force: true });
  }
  return readFileSync(path, "utf8").trim();
}
