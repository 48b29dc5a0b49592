import { FileError, type Remedy } from "../file-error";
import type { Entry } from "../formats/entry";
import type { OpenFile } from "../formats/open-file";
import { type Passkey, readPasskey } from "./read-passkeys";
import { ownerIdOf, type ReadOptions, readUser, type User } from "./read-user";

export interface Place {
  line: number;
  /** Set where the line is one of the separate passkey file. */
  file?: "passkeys";
  /** Set where the source is a table: the row's key. */
  row?: string;
}

export type Reading = Place &
  ({ user: User; warnings: string[] } | { user?: undefined; problem: string; remedy?: Remedy });

export interface JoinOptions extends ReadOptions {
  /** How many passkey rows may be in memory at once. */
  passkeysAtOnce?: number;
}

type HeldKey = Place & { key?: Passkey; problem?: string; remedy?: Remedy };

function explain(error: unknown): { problem: string; remedy?: Remedy } {
  if (error instanceof FileError) return { problem: error.message, remedy: error.remedy };
  throw error;
}

function roundOf(id: string | undefined, rounds: number): number {
  let hash = 0;
  for (const character of rounds > 1 ? (id ?? "") : "")
    hash = (hash * 31 + character.charCodeAt(0)) % 1_000_003;
  return hash % rounds;
}

async function* passkeyRows(users: OpenFile, passkeys?: OpenFile): AsyncGenerator<Entry & Place> {
  if (users.format === "JSON")
    for await (const entry of users.entries()) if (entry.kind === "passkey") yield entry;
  for await (const entry of passkeys?.entries() ?? [])
    if (entry.kind === "passkey") yield { ...entry, file: "passkeys" };
}

/** Someone imported without their passkey could never be given it, so a row that names no owner stops everything. */
function ownerOf({ fields, problem, line, file }: Entry & Place): string {
  const owner = fields?.has("userid") ? ownerIdOf(fields) : undefined;
  if (owner) return owner;
  const where = `line ${line}${file ? " of the passkey file" : ""}`;
  throw new FileError(`The passkey on ${where} cannot be given to anyone: ${problem ?? "it has no userId"}.`);
}

/** Held as JSON: one flat string each, where a parsed value would keep alive the piece of the file that it was cut from. */
async function holdKeys(
  rows: AsyncIterable<Entry & Place>,
  isDue: (owner: string) => boolean,
  options: ReadOptions,
): Promise<Map<string, string[]>> {
  const held = new Map<string, string[]>();
  for await (const row of rows) {
    const owner = ownerOf(row);
    if (!row.fields || !isDue(owner)) continue;
    const key: HeldKey = { line: row.line, file: row.file };
    try {
      key.key = readPasskey(row.fields, options.dateOrder);
    } catch (error) {
      Object.assign(key, explain(error));
    }
    const id = JSON.stringify(owner);
    held.set(id, [...(held.get(id) ?? []), JSON.stringify(key)]);
  }
  return held;
}

function readWithKeys({ line, fields, problem }: Entry, keys: HeldKey[], options: ReadOptions): Reading {
  if (!fields) return { line, problem };
  const bad = keys.find(({ key }) => !key);
  if (bad) return { line, problem: `${bad.problem} (its row is on line ${bad.line})`, remedy: bad.remedy };
  try {
    const { user, warnings } = readUser(fields, options);
    user.passkeys.push(...keys.flatMap(({ key }) => key ?? []));
    return { line, user, warnings };
  } catch (error) {
    return { line, ...explain(error) };
  }
}

/**
 * Each user, with the passkey rows that name them. Where those are too many to hold, the owners are split by a hash
 * of their id and the files are read once for each share, so memory stays level whatever their size.
 */
export async function* readUsers(
  users: OpenFile,
  passkeys: OpenFile | undefined,
  options: JoinOptions,
  onProgress: (share: number) => void,
): AsyncGenerator<Reading> {
  let count = 0;
  for await (const row of passkeyRows(users, passkeys)) if (ownerOf(row)) count++;
  const rounds = Math.max(1, Math.ceil(count / (options.passkeysAtOnce ?? 25_000)));

  for (let round = 0; round < rounds; round++) {
    const isDue = (owner?: string): boolean => roundOf(owner, rounds) === round;
    const held =
      count > 0 ? await holdKeys(passkeyRows(users, passkeys), isDue, options) : new Map<string, string[]>();
    for await (const entry of users.entries((share) => onProgress((round + share) / rounds))) {
      // Keycloak lists its clients' service accounts among the people.
      if (entry.kind !== "user" || entry.fields?.get("serviceaccountclientid")) continue;
      const owner = count > 0 && entry.fields ? ownerIdOf(entry.fields) : undefined;
      if (!isDue(owner)) continue;
      const id = JSON.stringify(owner ?? null);
      const keys = held.get(id)?.map((text) => JSON.parse(text) as HeldKey) ?? [];
      held.delete(id);
      yield readWithKeys(entry, keys, options);
    }
    for (const text of [...held.values()].flat()) {
      const { line, file } = JSON.parse(text) as HeldKey;
      yield { line, file, problem: "passkey: no user in the file has its userId" };
    }
  }
}
