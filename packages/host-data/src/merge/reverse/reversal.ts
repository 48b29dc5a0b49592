import type { Transaction } from "@keyfold/db";
import type { Person } from "../../map/held-values";
import { nameOf } from "../../map/row-sql";
import type { Section } from "../journal";
import type { Layout, Portion, Table } from "../rows/layout";
import type { SideEffects } from "../rows/side-effects";

export interface RestoredTable {
  table: string;
  restored: number;
  /** Rows whose parent was deleted since, whose key a newer row holds, or whose table is gone. */
  withheld: number;
  /** Rows that a trigger left other than the journal has them. */
  differing: number;
  /** Where they differ, as far as that is known. */
  columns: string[];
}

export type Journalled = Section & { rows: number };

/** What the steps of one reversal share. */
export class Reversal {
  readonly results = new Map<string, RestoredTable>();
  /** Sections with set-aside rows that could not come back. They stay in the journal. */
  readonly incomplete = new Set<Section>();

  constructor(
    readonly tx: Transaction,
    readonly layout: Layout,
    readonly effects: SideEffects,
    readonly primary: Person,
    readonly secondary: Person,
  ) {}

  /** Release 0.1 journalled an inheriting table's rows under its parent. */
  portionsOf({ shape, details }: Section): Portion[] {
    return this.layout.portionsOf(shape).slice(0, details ? 1 : undefined);
  }

  movesOf({ details, userColumns }: Section): { from: string; to: string }[] {
    return (
      details?.moves ?? userColumns.map(() => ({ from: this.secondary.userId, to: this.primary.userId }))
    );
  }

  count(
    shape: Table,
    figure: "restored" | "withheld" | "differing",
    rows: number,
    columns: string[] = [],
  ): void {
    if (rows === 0) return;
    const table = nameOf(shape);
    const result = this.results.get(table) ?? { table, restored: 0, withheld: 0, differing: 0, columns: [] };
    this.results.set(table, {
      ...result,
      [figure]: result[figure] + rows,
      columns: [...new Set([...result.columns, ...columns])],
    });
  }
}
