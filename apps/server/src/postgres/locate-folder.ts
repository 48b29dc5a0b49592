import { randomBytes } from "node:crypto";
import { chmodSync, existsSync, mkdirSync, statSync } from "node:fs";
import { join } from "node:path";
import { prepareDataFolder, readIfPresent, readOrCreate } from "../data-folder";
import { StartupError } from "../startup-error";
import { canReach, chooseAccount } from "./account";

const systemStateDir = process.platform === "darwin" ? "/var/db/keyfold" : "/var/lib/keyfold";

/**
 * Finds or makes the folder for Postgres: inside the data folder, unless root keeps that where the
 * unprivileged account cannot go. The data folder then records where the database went.
 */
export function locateFolder(dataDir: string, stateDir: string = systemStateDir): string {
  prepareDataFolder(dataDir);
  const pointer = join(dataDir, "postgres-location");
  const recorded = readIfPresent(pointer);
  if (recorded !== undefined) {
    if (existsSync(recorded)) return recorded;
    throw new StartupError(
      `The database in ${recorded} is gone. Restore it, or delete ${pointer} to start empty.`,
    );
  }

  const inside = join(dataDir, "postgres");
  const account = chooseAccount(join(inside, "data"));
  if (account) allowPassage(dataDir);
  if (canReach(account, dataDir)) return makePassable(inside);

  if (existsSync(join(inside, "data"))) {
    throw new StartupError(
      `Postgres runs as uid ${account?.uid}, which can no longer reach ${inside}. Allow it through the folders above, or move KEYFOLD_DATA_DIR.`,
    );
  }
  return readOrCreate(pointer, () =>
    makePassable(join(makePassable(stateDir), randomBytes(8).toString("hex"))),
  );
}

function makePassable(folder: string): string {
  mkdirSync(folder, { recursive: true, mode: 0o700 });
  if (process.getuid?.() === 0) allowPassage(folder);
  return folder;
}

/** Others may pass through but not list. Each private file inside has its own mode. */
function allowPassage(folder: string): void {
  chmodSync(folder, statSync(folder).mode | 0o011);
}
