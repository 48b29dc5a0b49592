import { FileError } from "../file-error";
import { type Entry, toFields } from "../formats/entry";
import type { OpenFile } from "../formats/open-file";
import type { DateOrder } from "./dates";
import { type Passkey, readPasskey, whyLeftOut } from "./read-passkeys";
import { type Place, type Refusal, toRefusal } from "./reading";
import { asText } from "./values";

/** A row of a passkey table. It has a key, a problem, or a warning of why it is left out. */
export type PasskeyRow = Place & Partial<Refusal> & { key?: Passkey; leftOut?: string };

export async function* passkeyEntries(users: OpenFile, passkeys?: OpenFile): AsyncGenerator<Entry & Place> {
  for await (const entry of users.survey?.() ?? []) if (entry.kind === "passkey") yield entry;
  for await (const entry of passkeys?.entries() ?? [])
    if (entry.kind === "passkey") yield { ...entry, file: "passkeys" };
}

/** A row that names no owner could be anyone's, so it stops everything. */
export function ownerOf({ columns, problem, line, file }: Entry & Place): string {
  const named = columns && toFields(columns).get("userid");
  const owner = typeof named === "boolean" ? undefined : asText("passkey userId", named);
  if (owner) return owner;
  const where = `line ${line}${file ? " of the passkey file" : ""}`;
  throw new FileError(`The passkey on ${where} cannot be given to anyone: ${problem ?? "it has no userId"}.`);
}

/** Passkey rows that wait for their owners. */
export class HeldPasskeys {
  /** As JSON: one flat string each, where a parsed value would keep alive the piece of the file that it was cut from. */
  private readonly byOwner = new Map<string, string[]>();

  hold(owner: string, { line, file, columns = new Map() }: Entry & Place, order?: DateOrder): void {
    const row: PasskeyRow = { line, file };
    try {
      const fields = toFields(columns);
      row.leftOut = whyLeftOut(fields);
      if (!row.leftOut) row.key = readPasskey(fields, order);
    } catch (error) {
      Object.assign(row, toRefusal(error));
    }
    const id = JSON.stringify(owner);
    this.byOwner.set(id, [...(this.byOwner.get(id) ?? []), JSON.stringify(row)]);
  }

  take(owner: string | undefined): PasskeyRow[] {
    const id = JSON.stringify(owner ?? null);
    const held = this.byOwner.get(id) ?? [];
    this.byOwner.delete(id);
    return held.map((text) => JSON.parse(text) as PasskeyRow);
  }

  *unclaimed(): Generator<PasskeyRow> {
    for (const held of this.byOwner.values()) for (const text of held) yield JSON.parse(text) as PasskeyRow;
  }
}
