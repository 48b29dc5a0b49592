import { execFile } from "node:child_process";
import { createRequire } from "node:module";
import { createInterface } from "node:readline";
import { fileURLToPath, pathToFileURL } from "node:url";
import type { Resources } from "../resources";

const tsx = pathToFileURL(createRequire(import.meta.url).resolve("tsx")).href;
const cli = fileURLToPath(new URL("../cli.ts", import.meta.url));

/** Runs the `keyfold` command as a process of its own, with nothing of this one's environment. */
export function useCommands(resources: Resources) {
  return function keyfold(cwd, args, env = {}) {
    let child;
    const result = new Promise((resolve) => {
      const options = { cwd, env: { PATH: process.env.PATH, ...env } };
      child = execFile(process.execPath, ["--import", tsx, cli, ...args], options, (error, stdout, stderr) =>
        resolve({ code: error ? (error.code ?? error.signal) : 0, stdout, stderr }),
      );
    });
    resources.add(() => child.kill() && result);

    /** The first line that a lasting command prints with --json. */
    async function ready() {
      const { value } = await createInterface(child.stdout)[Symbol.asyncIterator]().next();
      if (!value || "error" in JSON.parse(value)) throw new Error(JSON.stringify(await result));
      return value;
    }
    return Object.assign(result, { child, ready });
  };
}
