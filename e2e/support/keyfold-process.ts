import { type ChildProcess, spawn } from "node:child_process";
import { once } from "node:events";
import { createInterface } from "node:readline";
import { text } from "node:stream/consumers";
import { fileURLToPath } from "node:url";

export const cliPath = fileURLToPath(new URL("../../apps/server/dist/cli.js", import.meta.url));

/** The whole environment and a folder of its own, so that no setting or `.env` of the developer's gets in. */
export interface Surroundings {
  env: Record<string, string | undefined>;
  cwd: string;
}

export interface CommandResult {
  code: number;
  stdout: string;
  stderr: string;
}

export async function runCommand(args: string[], surroundings: Surroundings): Promise<CommandResult> {
  const child = spawn(process.execPath, [cliPath, ...args], surroundings);
  child.stdin.end();
  const [stdout, stderr, [code]] = await Promise.all([
    text(child.stdout),
    text(child.stderr),
    once(child, "close"),
  ]);
  return { code, stdout, stderr };
}

/** Settles once `keyfold start` says that it serves. */
export async function launch(
  surroundings: Surroundings,
  log: string[],
  cli = cliPath,
): Promise<ChildProcess> {
  const child = spawn(process.execPath, [cli, "start"], surroundings);
  const kill = (): boolean => child.kill();
  process.once("exit", kill);
  const closed = once(child, "close").finally(() => process.off("exit", kill));

  await new Promise<void>((resolve, reject) => {
    for (const input of [child.stdout, child.stderr]) {
      createInterface({ input }).on("line", (line) => {
        log.push(line);
        if (line.includes("Keyfold is running")) resolve();
      });
    }
    closed.then(() => reject(new Error(`Keyfold did not start:\n${log.join("\n")}`)), reject);
  });
  return child;
}

export type StopServing = (signal?: NodeJS.Signals) => Promise<void>;

/** Launches it, and returns the function that stops it. */
export async function serve(surroundings: Surroundings, log: string[], cli = cliPath): Promise<StopServing> {
  const child = await launch(surroundings, log, cli);
  const closed = once(child, "close");
  return async (signal) => {
    child.kill(signal);
    await closed;
  };
}
