import { execFileSync, spawnSync } from "node:child_process";
import { statSync } from "node:fs";
import { StartupError } from "../startup-error";

/** Who Postgres runs as. It refuses root, so root names another account; for anyone else this is undefined. */
export type Account = { uid: number; gid: number } | undefined;

export function chooseAccount(clusterDir?: string): Account {
  if (process.getuid?.() !== 0) return undefined;

  const owner = clusterDir === undefined ? undefined : statSync(clusterDir, { throwIfNoEntry: false });
  if (owner && owner.uid !== 0) return { uid: owner.uid, gid: owner.gid };

  // initdb needs a name for its uid, so a made-up number will not do.
  const account = lookUp("postgres") ?? lookUp("nobody");
  if (!account) {
    throw new StartupError(
      "Postgres cannot run as root, and there is no postgres or nobody user. Run as an ordinary user, or set DATABASE_URL.",
    );
  }
  return account;
}

export function canReach(account: Account, folder: string): boolean {
  if (!account) return true;
  return spawnSync("/bin/sh", ["-c", 'cd "$0"', folder], { ...account, stdio: "ignore" }).status === 0;
}

function lookUp(name: string): Account {
  const id = (flag: string): number => Number(execFileSync("id", [flag, name], { stdio: "pipe" }).toString());
  try {
    return { uid: id("-u"), gid: id("-g") };
  } catch {
    return undefined;
  }
}
