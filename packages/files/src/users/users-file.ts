import { FileError } from "../file-error";
import { choosePart } from "../formats/choose-part";
import type { Entry } from "../formats/entry";
import type { OpenFile } from "../formats/open-file";
import type { Mapping } from "./column-map";
import { Layouts, type Sorted } from "./layout";
import { LeftOut } from "./left-out";
import { HeldPasskeys, ownerOf, passkeyEntries, type PasskeyRow } from "./passkey-rows";
import { readAddress } from "./read-address";
import { ownerIdOf, type ReadOptions, readUser } from "./read-user";
import { type Reading, toRefusal } from "./reading";

export interface UsersFileOptions extends ReadOptions {
  /** Corrections to how the columns are read. */
  map?: Mapping[];
  /** The realm or the sheet to read, in a file that has several. */
  part?: string;
  /** How many passkey rows may be in memory at once. */
  passkeysAtOnce?: number;
}

function roundOf(id: string | undefined, rounds: number): number {
  let hash = 0;
  for (const character of rounds > 1 ? (id ?? "") : "")
    hash = (hash * 31 + character.charCodeAt(0)) % 1_000_003;
  return hash % rounds;
}

function readWithKeys(line: number, record: Sorted, keys: PasskeyRow[], options: ReadOptions): Reading {
  const bad = keys.find(({ problem }) => problem);
  if (bad) return { line, problem: `${bad.problem} (its row is on line ${bad.line})`, remedy: bad.remedy };
  try {
    const { user, warnings } = readUser(record, options);
    user.passkeys.push(...keys.flatMap(({ key }) => key ?? []));
    return {
      line,
      user,
      warnings: [...new Set([...warnings, ...keys.flatMap(({ leftOut }) => leftOut ?? [])])],
    };
  } catch (error) {
    return { line, ...toRefusal(error) };
  }
}

/** A file of users, with any file of their passkeys. */
export class UsersFile {
  readonly layouts: Layouts;
  readonly leftOut: LeftOut = new LeftOut();
  /** How much has been read, from 0 to 1. */
  done = 0;

  constructor(
    private readonly users: OpenFile,
    private readonly passkeys: OpenFile | undefined,
    private readonly options: UsersFileOptions,
  ) {
    this.layouts = new Layouts(options.map);
  }

  /**
   * Each user, with the passkey rows that name them. Where those are too many to hold, the owners are split by a hash
   * of their id and the files are read once for each share, so memory stays level whatever their size.
   */
  async *read(): AsyncGenerator<Reading> {
    const { users, passkeys } = this;
    const passkeyRows = await this.survey();
    await this.checkMap();
    const options = {
      ...this.options,
      assumeVerified: this.options.assumeVerified && !(await this.omitsFalse()),
    };
    const rounds = Math.max(1, Math.ceil(passkeyRows / (options.passkeysAtOnce ?? 25_000)));

    for (let round = 0; round < rounds; round++) {
      const held = new HeldPasskeys();
      for await (const entry of passkeyRows > 0 ? passkeyEntries(users, passkeys) : []) {
        const owner = ownerOf(entry);
        if (roundOf(owner, rounds) === round) held.hold(owner, entry, options.dateOrder);
      }
      for await (const entry of users.entries((share) => (this.done = (round + share) / rounds))) {
        if (!this.isChosenUser(entry) || this.leftOut.passesOver(entry, round === 0)) continue;
        if (!entry.columns) {
          if (round === 0) yield { line: entry.line, problem: entry.problem };
          continue;
        }
        const record = this.layouts.sort(entry.columns);
        const owner = passkeyRows > 0 ? ownerIdOf(record) : undefined;
        if (roundOf(owner, rounds) !== round) continue;
        const reading = readWithKeys(entry.line, record, held.take(owner), options);
        this.leftOut.noteUser(record, reading.user);
        yield reading;
      }
      for (const { line, file } of held.unclaimed())
        yield { line, file, problem: "passkey: no user in the file has its userId" };
    }
  }

  private isInChosenRealm({ realm }: Entry): boolean {
    return realm === undefined || realm === (this.options.part ?? realm);
  }

  private isChosenUser(entry: Entry): boolean {
    return entry.kind === "user" && this.isInChosenRealm(entry);
  }

  /** Looks over the whole file before anything is stored. Returns the number of passkey rows. */
  private async survey(): Promise<number> {
    const realms = new Set<string>();
    let passkeyRows = 0;
    for await (const entry of this.users.survey?.() ?? []) {
      if (entry.kind === "passkey" && ownerOf(entry)) passkeyRows++;
      if (entry.kind === "user") this.leftOut.hasUserList = true;
      if (entry.kind === "user" && entry.realm !== undefined && realms.size < 100) realms.add(entry.realm);
      if (entry.kind === "other" && this.isInChosenRealm(entry))
        this.leftOut.add(entry.list ?? "", entry.columns ?? new Map());
    }
    if (this.users.format !== "Excel") choosePart("realm", [...realms], this.options.part);
    const own = passkeyRows;
    for await (const entry of this.passkeys?.entries() ?? [])
      if (entry.kind === "passkey" && ownerOf({ ...entry, file: "passkeys" })) passkeyRows++;
    if (this.passkeys && passkeyRows === own)
      this.leftOut.note("The passkey file holds no rows of passkeys.");
    return passkeyRows;
  }

  /** Go and protobuf leave a false value out. If "verified" is only ever true, a record that lacks it says no. */
  private async omitsFalse(): Promise<boolean> {
    const layouts = new Layouts(this.options.map);
    const said = new Set<boolean | undefined>();
    for await (const entry of this.users.entries()) {
      if (!entry.columns || !this.isChosenUser(entry) || this.leftOut.passesOver(entry, false)) continue;
      try {
        said.add(readAddress(layouts.sort(entry.columns)).verified);
      } catch {
        // The import itself refuses this record, and says why.
      }
      // Every row of a table has the same columns.
      if (said.has(false) || !this.users.format.startsWith("JSON")) return false;
    }
    return said.has(true);
  }

  /** A mistyped column would otherwise let every banned person in. */
  private async checkMap(): Promise<void> {
    let missing = this.options.map ?? [];
    for await (const entry of missing.length > 0 ? this.users.entries() : []) {
      if (entry.columns && this.isChosenUser(entry))
        missing = this.layouts.missingFrom(entry.columns, missing);
      if (missing.length === 0) return;
    }
    if (missing[0]) throw new FileError(`No user has a column ${JSON.stringify(missing[0].column)}.`, "map");
  }
}
