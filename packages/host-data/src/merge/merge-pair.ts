import type { Declaration } from "../map/declaration";

/** Names a declaration in a plan and in the holder's choices. `table` is written with its schema. */
export const planKey = (table: string, userColumn: string): string => `${table}.${userColumn}`;

export interface MergePair {
  primaryId: string;
  secondaryId: string;
  /** Whose rows to keep in each `ask` table, by its plan's `key`. */
  choices: Record<string, "primary" | "secondary">;
}

/** What a merge does to one declared table, or to an undeclared one whose rows depend on a row set aside. */
export interface TablePlan {
  key: string;
  table: string;
  label: string;
  policy: Declaration["merge"];
  own: boolean;
  primaryRows: number;
  secondaryRows: number;
  moved: number;
  setAside: number;
}
