import type { Link, Table } from "./layout";

/** Tables whose writes depend on each other. */
export interface Group {
  tables: Table[];
  /** A foreign key's two ends change together, so only one statement can change them. */
  isBound: boolean;
  /** Rows that are deleted here may be referred to from here. */
  isCircle: boolean;
}

/** Tarjan's strongly connected components, each after those that it reaches. */
export function components(tables: Table[], reaches: (table: Table) => Table[]): Table[][] {
  const found: Table[][] = [];
  const stack: Table[] = [];
  const places = new Map<Table, number>();
  function visit(table: Table): number {
    const known = places.get(table);
    if (known !== undefined) return known;
    const place = stack.push(table) - 1;
    places.set(table, place);
    const lowest = Math.min(place, ...reaches(table).map(visit));
    if (lowest < place) return lowest;
    const component = stack.splice(place);
    for (const member of component) places.set(member, Infinity);
    found.push(component);
    return Infinity;
  }
  for (const table of tables) visit(table);
  return found;
}

/**
 * Orders a merge's writes, children first, so that nothing refers to a row by the time that it is deleted. A
 * reversal takes the same groups backwards.
 */
export function writeOrder(
  tables: Table[],
  links: Link[],
  changes: { losesRows(table: Table): boolean; isRekeyed(link: Link): boolean },
): Group[] {
  const among = links.filter(
    ({ child, parent }) => tables.includes(child.table) && tables.includes(parent.table),
  );
  const binding = among.filter((link) => link.isForeignKey && changes.isRekeyed(link));
  const ordering = [...binding, ...among.filter(({ parent }) => changes.losesRows(parent.table))];
  const mustFollow = (table: Table): Table[] => [
    ...ordering.filter(({ parent }) => parent.table === table).map(({ child }) => child.table),
    ...binding.filter(({ child }) => child.table === table).map(({ parent }) => parent.table),
  ];
  return components(tables, mustFollow).map((members) => {
    const isInside = ({ child, parent }: Link): boolean =>
      members.includes(child.table) && members.includes(parent.table);
    return { tables: members, isBound: binding.some(isInside), isCircle: ordering.some(isInside) };
  });
}
