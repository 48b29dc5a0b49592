import type { Transaction } from "@keyfold/db";
import { type RowCounts, type TableChange, watchChanges } from "../../map/watch-changes";
import { holdsId, type UserTable } from "../../map/user-table";
import type { Layout, Table } from "./layout";
import { notMovable } from "./not-movable";

/** What stays with the secondary, such as its sessions, is the app's to clear away. */
const mustSurvive = (table: UserTable): boolean =>
  !table.disposable &&
  (table.keepsBothRows || table.erase === "keep" || !holdsId(table) || table.merge !== "stay");

/** Tells the engine's own writes from those of triggers, cascades and hooks. */
export class SideEffects {
  private readonly own = new Map<number, RowCounts>();

  private constructor(
    private readonly layout: Layout,
    private readonly changes: () => Promise<TableChange[]>,
  ) {}

  static async watch(tx: Transaction, layout: Layout): Promise<SideEffects> {
    return new SideEffects(layout, await watchChanges(tx, layout.tables));
  }

  wrote({ oid }: Table, kind: keyof RowCounts, rows: number): void {
    const counts = this.own.get(oid) ?? { inserted: 0, updated: 0, deleted: 0 };
    this.own.set(oid, { ...counts, [kind]: counts[kind] + rows });
  }

  /** Fails if a trigger has deleted declared rows. They are in no journal, so no reversal could bring them back. */
  async refuseLosses(): Promise<void> {
    for (const { oid, name, inserted, deleted } of await this.read()) {
      const table = this.layout.tables.find((each) => each.oid === oid);
      if (deleted > inserted && table && this.layout.declarationsOf(table).some(mustSurvive))
        throw notMovable(
          name,
          "a trigger would delete some of its rows for good. Declare it before the table with that trigger, so that its rows move first, or change the trigger. If the rows may go, declare them `disposable`.",
        );
    }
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
