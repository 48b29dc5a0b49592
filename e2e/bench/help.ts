import { execFile } from "node:child_process";
import { promisify } from "node:util";
import { cliPath } from "../support/keyfold-process";
import { time } from "./bench-keyfold";

const median = async (...args: string[]): Promise<number> =>
  (await time(21, () => promisify(execFile)(process.execPath, args))).median;

const [empty, help] = [await median("-e", ""), await median(cliPath, "--help")];
console.log(
  `keyfold --help ${help.toFixed(0)} ms, an empty Node ${empty.toFixed(0)} ms, ratio ${(help / empty).toFixed(1)}`,
);
