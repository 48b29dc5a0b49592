import type { TableShape } from "../map/read-catalogue";
import { overwrites } from "./new-values";
import { overlap, type Reference } from "./references";
import { deletes, type RowSet } from "./row-set";

const changes = (set: RowSet, column: string): boolean =>
  set.has((table) => Object.hasOwn(overwrites(table, ""), column));

/** Whether the erasure overwrites a key that rows refer to, so that both ends must change in one statement. */
export const rewritesKey = (set: RowSet, { parent, columns, onDelete }: Reference): boolean =>
  onDelete !== "nothing" && overlap(set.table, parent) && columns.some((pair) => changes(set, pair.parent));

/** The sets whose deletions cascade into a table by way of tables that the erasure does not delete from itself. */
function cascadingInto(shape: TableShape, sets: RowSet[], references: Reference[]): RowSet[] {
  const origins = new Set<RowSet>();
  const reached = new Map([[shape.oid, shape]]);
  for (const below of reached.values())
    for (const { child, parent, onDelete } of references) {
      if (onDelete !== "cascade" || !overlap(child, below)) continue;
      const deleting = sets.filter((set) => overlap(set.table, parent) && set.has(deletes));
      for (const set of deleting) origins.add(set);
      if (deleting.length === 0) reached.set(parent.oid, parent);
    }
  return [...origins];
}

/** That `first` is written before `then`. An order that is not `needed` gives way where it would close a circle. */
interface Precedence {
  first: RowSet;
  then: RowSet;
  needed: boolean;
}

function precedences(reference: Reference, sets: RowSet[], references: Reference[]): Precedence[] {
  const { child, parent, columns, onDelete } = reference;
  const children = sets.filter((set) => overlap(set.table, child));
  const direct = sets.filter(
    (set) => (overlap(set.table, parent) && set.has(deletes)) || rewritesKey(set, reference),
  );
  const deletesParents = direct.some((set) => set.has(deletes));
  const parents = deletesParents ? direct : [...direct, ...cascadingInto(parent, sets, references)];
  const isBinding = onDelete === "refuse" || onDelete === "cascade";

  const childrenFirst = children.flatMap((first) =>
    parents.flatMap((then) => {
      const needed = isBinding || rewritesKey(then, reference) || (onDelete === "reset" && first.byAddress);
      const together = rewritesKey(then, reference) && columns.some((pair) => changes(first, pair.child));
      return [{ first, then, needed }, ...(together ? [{ first: then, then: first, needed }] : [])];
    }),
  );
  // Rows that stand in the way may go by a cascade from elsewhere, which must then come first.
  const clearing = onDelete === "refuse" ? cascadingInto(child, sets, references) : [];
  return [
    ...childrenFirst,
    ...clearing.flatMap((first) => parents.map((then) => ({ first, then, needed: children.length === 0 }))),
  ];
}

/** The sets in the order to write them, those that refer to others first. Those in a circle share a group. */
export function writeOrder(sets: RowSet[], references: Reference[]): RowSet[][] {
  const following = new Map(sets.map((set) => [set, new Set<RowSet>()]));
  const reachable = (from: RowSet): Set<RowSet> => {
    const reached = new Set([from]);
    for (const set of reached) for (const next of following.get(set) ?? []) reached.add(next);
    return reached;
  };
  const all = references.flatMap((reference) => precedences(reference, sets, references));
  for (const { first, then } of all.filter(({ needed }) => needed)) following.get(first)?.add(then);
  for (const { first, then } of all) if (!reachable(then).has(first)) following.get(first)?.add(then);

  // A set that comes before another reaches all that the other does, and more.
  const reach = new Map(sets.map((set) => [set, reachable(set)]));
  const groups: RowSet[][] = [];
  for (const set of sets.toSorted(
    (one, other) => (reach.get(other)?.size ?? 0) - (reach.get(one)?.size ?? 0),
  )) {
    const circle = groups.find(([member]) => member && reach.get(set)?.has(member));
    if (circle) circle.push(set);
    else groups.push([set]);
  }
  return groups;
}
