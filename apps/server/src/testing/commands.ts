import { execFile } from "node:child_process";
import { createInterface } from "node:readline";
import { fileURLToPath } from "node:url";
import type { Resources } from "../resources";

// The bundle starts in a fraction of the time that the source takes, so build before these tests.
const cli = fileURLToPath(new URL("../../dist/cli.js", import.meta.url));

/** Runs the `keyfold` command as a process of its own, with nothing of this one's environment. */
export function useCommands(resources: Resources) {
  return function keyfold(cwd, args, env = {}) {
    let child;
    const result = new Promise((resolve) => {
      const options = { cwd, env: { PATH: process.env.PATH, ...env } };
      child = execFile(process.execPath, [cli, ...args], options, (error, stdout, stderr) =>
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
