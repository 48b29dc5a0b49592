import { type Drafted, owns, type Policies } from "./drafted";
import type { Link } from "./find-links";
import { type SchemaTable, shortName } from "./read-schema";

/** The draft so far, by table. */
export type Lines = Map<SchemaTable, Drafted[]>;

export function addLine(lines: Lines, line: Drafted): void {
  lines.set(line.table, [...(lines.get(line.table) ?? []), line]);
}

export const owning = (lines: Lines, table: SchemaTable): Drafted[] =>
  (lines.get(table) ?? []).filter((line) => owns(line) && !line.policies.referencedBy);

export const stays = ({ policies: { erase } }: Drafted): boolean => erase !== "delete" && erase !== "keep";

/** The most that an erasure does to the rows that `through` this table would follow. */
export function fateOf(lines: Lines, table: SchemaTable): "delete" | "keep" | "stay" | undefined {
  const policies = owning(lines, table).map(({ policies: { erase } }) => erase);
  if (policies.length === 0) return undefined;
  if (policies.includes("keep")) return "keep";
  return policies.includes("delete") ? "delete" : "stay";
}

export const isDeclared = (lines: Lines, { child, column, parent }: Link): boolean =>
  (lines.get(child) ?? []).some(
    ({ policies: { through } }) => through?.column === column && through.table === shortName(parent),
  );

export function through(link: Link, policies: Policies, ...questions: string[]): Drafted {
  const { child, column, parent, where, onDelete } = link;
  const guessed = `Does "${column}", with no foreign key, refer to ${shortName(parent)}?`;
  return {
    table: child,
    policies: { through: { column, table: shortName(parent) }, where, ...policies },
    questions: onDelete === "none" ? [guessed, ...questions] : questions,
  };
}
