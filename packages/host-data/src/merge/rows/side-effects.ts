import type { Transaction } from "@keyfold/db";
import { type RowCounts, type TableChange, watchChanges } from "../../map/watch-changes";
import type { Layout, Table } from "./layout";

/** Tells the engine's own writes from those of triggers, cascades and hooks. */
export class SideEffects {
  private readonly own = new Map<number, RowCounts>();

  private constructor(private readonly changes: () => Promise<TableChange[]>) {}

  static async watch(tx: Transaction, layout: Layout): Promise<SideEffects> {
    return new SideEffects(await watchChanges(tx, layout.tables));
  }

  wrote({ oid }: Table, kind: keyof RowCounts, rows: number): void {
    const counts = this.own.get(oid) ?? { inserted: 0, updated: 0, deleted: 0 };
    this.own.set(oid, { ...counts, [kind]: counts[kind] + rows });
  }

  /** What the host app's tables underwent beyond the engine's own writes. */
  async read(): Promise<TableChange[]> {
    return (await this.changes())
      .filter(({ own }) => !own)
      .map((change) => {
        const beyond = (kind: keyof RowCounts): number =>
          change[kind] - (this.own.get(change.oid)?.[kind] ?? 0);
        // An update that takes a row to another partition is counted by Postgres as a delete and an insert.
        const crossed = Math.max(0, -beyond("updated"));
        const [inserted, deleted] = [beyond("inserted") - crossed, beyond("deleted") - crossed];
        const updated = beyond("updated") + crossed;
        return { ...change, inserted: Math.max(0, inserted), updated, deleted: Math.max(0, deleted) };
      })
      .filter(({ inserted, updated, deleted }) => inserted + updated + deleted > 0);
  }
}
