import type { Declaration } from "../../map/declaration";
import type { Person } from "../../map/held-values";

export interface MergePair {
  primary: Person;
  secondary: Person;
  /** Whose rows to keep in each `ask` table, by its plan's `key`. */
  choices: Record<string, "primary" | "secondary">;
}

/** What a merge does to one declared table, or to an undeclared one whose rows depend on a row that it changes. */
export interface TablePlan {
  key: string;
  table: string;
  label: string;
  policy: Declaration["merge"];
  own: boolean;
  /** Whether `through` or `referencedBy` finds the rows, or nothing does. They go where their related rows go. */
  follows: boolean;
  primaryRows: number;
  secondaryRows: number;
  moved: number;
  setAside: number;
  /** Rows, of any account, that come to refer to a surviving row. */
  passed: number;
  /** Rows that take values from a duplicate, from `onDuplicate.set`, or from the chosen row. */
  combined: number;
}
