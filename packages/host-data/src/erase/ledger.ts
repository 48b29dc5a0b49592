import type { Transaction } from "@keyfold/db";
import type { UserTable } from "../map/user-table";
import { type RowCounts, type TableChange, watchChanges } from "../map/watch-changes";

export const rowChanges = ["deleted", "updated", "inserted"] as const;

const none: RowCounts = { deleted: 0, updated: 0, inserted: 0 };

function combine(counts: RowCounts, other: RowCounts | undefined, sign: 1 | -1): RowCounts {
  const [deleted = 0, updated = 0, inserted = 0] = rowChanges.map(
    (kind) => counts[kind] + sign * (other?.[kind] ?? 0),
  );
  return { deleted, updated, inserted };
}

/** Who made a change: the erasure's own statements with their cascades and triggers, or a hook. */
type Cause = "erasure" | "hook";

/** Sets what Postgres counted in each table against what the erasure's own statements did there. */
export class Ledger {
  private last = new Map<number, TableChange>();
  private readonly counted: Record<Cause, Map<number, RowCounts>> = { erasure: new Map(), hook: new Map() };
  private readonly meant = new Map<number, RowCounts>();

  private constructor(private readonly read: () => Promise<TableChange[]>) {}

  static async open(tx: Transaction, tables: UserTable[]): Promise<Ledger> {
    return new Ledger(await watchChanges(tx, tables));
  }

  /** Books what changed since the last call, and returns those tables' oids. With no cause, it was rolled back. */
  async book(cause?: Cause): Promise<number[]> {
    const [before, now] = [this.last, await this.read()];
    this.last = new Map(now.map((change) => [change.oid, change]));
    return now.flatMap(({ oid, ...counts }) => {
      const since = combine(counts, before.get(oid), -1);
      if (!cause || rowChanges.every((kind) => since[kind] === 0)) return [];
      this.counted[cause].set(oid, combine(since, this.counted[cause].get(oid), 1));
      return oid;
    });
  }

  meantIn(oid: number): RowCounts {
    return this.meant.get(oid) ?? none;
  }

  /** Notes rows that a statement of the erasure itself changed. */
  mean(oid: number, kind: "deleted" | "updated", rows: number): void {
    this.meant.set(oid, combine({ ...none, [kind]: rows }, this.meant.get(oid), 1));
  }

  /** For each of the host app's tables that changed, the rows that no declaration asked for. */
  unasked(): { oid: number; name: string; byErasure: RowCounts; byHooks: RowCounts }[] {
    return [...this.last.values()]
      .filter(({ own }) => !own)
      .map(({ oid, name }) => {
        const { deleted, updated, inserted } = combine(
          this.counted.erasure.get(oid) ?? none,
          this.meant.get(oid),
          -1,
        );
        // An update that carries a row to another partition is counted as a deletion and an insertion.
        const moved = Math.max(0, Math.min(-updated, deleted, inserted));
        const byErasure = {
          deleted: Math.max(0, deleted - moved),
          updated: Math.max(0, updated),
          inserted: inserted - moved,
        };
        return { oid, name, byErasure, byHooks: this.counted.hook.get(oid) ?? none };
      });
  }
}
