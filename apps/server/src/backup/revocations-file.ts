import { randomBytes } from "node:crypto";
import { readFile, rename, rm, writeFile } from "node:fs/promises";
import {
  awaitsReplay,
  decodeRevocations,
  describeError,
  encodeRevocations,
  readRevocations,
  type Revocations,
  type Services,
  SetupError,
} from "@keyfold/api";
import { errorCode, StartupError, systemCause } from "../startup-error";

const refreshMs = 60_000;

/** Undefined if there is no such file. */
export async function readRevocationsFile(
  { keyring }: Services,
  path: string,
): Promise<Revocations | undefined> {
  const text = await readFile(path, "utf8").catch((error: unknown) => {
    if (errorCode(error) !== "ENOENT") throw new StartupError(`Cannot read ${path}: ${systemCause(error)}.`);
  });
  return text === undefined ? undefined : decodeRevocations(keyring, text);
}

/** It replaces only an earlier state of this database. After a restore, the file may be the last record of what was lost. */
export async function writeRevocationsFile(services: Services, path: string): Promise<Revocations> {
  const earlier = await readRevocationsFile(services, path);
  if (earlier && (await awaitsReplay(services, earlier)))
    throw new StartupError(
      `${path} knows of changes that this database lacks, so it was left as it is. Run \`keyfold replay\` on it, or move it away.`,
    );

  const revocations = await readRevocations(services);
  const draft = `${path}.${randomBytes(4).toString("hex")}.partial`;
  try {
    await writeFile(draft, encodeRevocations(services.keyring, revocations), {
      mode: 0o600,
      flag: "wx",
      flush: true,
    });
    await rename(draft, path);
  } catch (error) {
    await rm(draft, { force: true }).catch(() => {});
    throw new StartupError(`Cannot write ${path}: ${systemCause(error)}.`);
  }
  return revocations;
}

/** Writes the file now, each minute, and once more at the stop that it returns. */
export function keepRevocationsFile(services: Services, path: string): () => Promise<void> {
  let writing: Promise<unknown> | undefined;
  const write = (): Promise<unknown> =>
    (writing ??= writeRevocationsFile(services, path)
      .catch((error: unknown) => {
        const cause =
          error instanceof StartupError || error instanceof SetupError
            ? error.message
            : describeError(error).code;
        services.log.error({ cause }, "revocations file not written");
      })
      .finally(() => (writing = undefined)));
  void write();
  const timer = setInterval(() => void write(), refreshMs);
  return async () => {
    clearInterval(timer);
    await writing;
    await write();
  };
}
