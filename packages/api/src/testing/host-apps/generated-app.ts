import fc from "fast-check";
import type { ConfigInput } from "../../base/config/config";
import { trigger } from "./cookbook";
import { cast } from "./host-app";

type Declared = NonNullable<ConfigInput["tables"]>[number];
export type Who = keyof typeof cast;

const who = fc.constantFrom<Who>("jon", "ida", "kim");
const upTo = (max: number) => fc.nat({ max });

/** How a column can name a person. */
const holdings = {
  account: { type: "uuid references keyfold.users", holds: "account", of: (name: Who) => cast[name].id },
  text: { type: "text", holds: "account", of: (name: Who) => cast[name].id.toUpperCase() },
  member: {
    type: "int references members on delete cascade",
    holds: "appUser",
    of: (name: Who) => cast[name].key,
  },
  profile: {
    type: "int references profiles on delete cascade",
    holds: { table: "profiles" },
    of: (name: Who) => `${cast[name].key}0`,
  },
} as const;

const tableShape = fc.record({
  /** A `child` is found through its parent, and a `pair` by either of two columns. */
  kind: fc.constantFrom("owned", "owned", "child", "child", "pair"),
  holding: fc.constantFrom(...(Object.keys(holdings) as (keyof typeof holdings)[])),
  parent: upTo(5),
  link: fc.constantFrom("on delete cascade", "on delete restrict", "", undefined),
  unique: fc.constantFrom("plain", "partial", "generated", "nulls", "plain", "nulls", undefined),
  onDuplicate: fc.constantFrom("fold", "set", undefined),
  erase: fc.constantFrom("delete", "delete", "delete", "delete", "anonymise", "keep"),
  extra: fc.constantFrom("partitions", "heir", "stamp", "bin", "history", undefined, undefined, undefined),
  isOrdered: fc.boolean(),
  rows: fc.array(
    fc.record({ owner: who, other: who, parent: upTo(7), name: fc.constantFrom("a", "a", "b", null) }),
    {
      minLength: 6,
      maxLength: 9,
    },
  ),
});
type Shape = typeof tableShape extends fc.Arbitrary<infer Value> ? Value : never;

/** Every table has these columns. `mark` says whose data the row is. */
export interface Row {
  id: number;
  owner: string | number | null;
  other: string | number | null;
  parent: number | null;
  name: string | null;
  amount: number;
  mark: string;
}

export interface GeneratedTable extends Omit<Shape, "parent" | "rows"> {
  name: string;
  parent?: GeneratedTable;
}

export function personIn({ holding }: GeneratedTable, value: Row["owner"]): Who | undefined {
  const spelt = (name: Who): string => holdings[holding].of(name).toLowerCase();
  return (Object.keys(cast) as Who[]).find((name) => spelt(name) === String(value).toLowerCase());
}

/** Whether one person's rows here can hang from another's, whose erasure a key that does not cascade would rightly stop. */
const crossesOwners = ({ kind, parent }: GeneratedTable): boolean =>
  parent !== undefined && (kind === "owned" || crossesOwners(parent));

/** Drops the combinations that no app could have, or that a merge must refuse whatever the rows. */
function settle({ parent: place, rows: _rows, ...shape }: Shape, earlier: GeneratedTable[]): GeneratedTable {
  const parents = earlier.filter(
    ({ kind, extra, erase }) => kind !== "pair" && extra !== "heir" && erase !== "keep",
  );
  const parent = parents[place % (parents.length + (shape.kind === "child" ? 0 : 1))];
  const table = { ...shape, name: `t${earlier.length}`, parent };
  if (table.kind === "child" && !parent) table.kind = "owned";
  if (table.kind === "pair") Object.assign(table, { parent: undefined, unique: "plain", erase: "delete" });
  if (table.kind === "child") table.erase = "delete";
  // An erasure is refused if a cascade through someone else's row would reach one that must be kept.
  if (table.erase === "keep" && parent && crossesOwners(parent)) table.erase = "delete";
  if (crossesOwners(table)) table.link = "on delete cascade";
  if (table.erase === "keep" || table.extra === "partitions" || table.extra === "heir")
    table.unique = undefined;
  if (table.kind === "pair" && !table.unique) Object.assign(table, { unique: "plain", extra: undefined });
  if (table.kind === "pair" && table.holding === "text") table.holding = "account";
  if (table.kind !== "owned" && table.extra === "history") table.extra = undefined;
  if (!table.unique || (table.onDuplicate === "set" && table.kind === "pair")) table.onDuplicate = undefined;
  return table;
}

function createSql(table: GeneratedTable): string {
  const { name, kind, parent, link, unique, extra } = table;
  const type = kind === "child" ? "int" : holdings[table.holding].type;
  const scope = [...(kind === "owned" ? ["owner"] : []), ...(parent ? ["parent"] : [])].join();
  const keys = {
    plain: kind === "pair" ? "(owner, other)" : `(${scope}, name)`,
    partial: `(${scope}) where name = 'a'`,
    generated: "(slug)",
    nulls: `(${scope}, name) nulls not distinct`,
  };
  const slug = `${scope.replace(",", "::text || ' ' || ")}::text || ' ' || name`;
  const extras = {
    partitions: `create table ${name}_low partition of ${name} for values from (0) to (3);
      create table ${name}_high partition of ${name} default;`,
    heir: `create table ${name}_heir (own int default random() * 1000) inherits (${name});`,
    stamp: trigger(`${name}_stamp`, `before insert on ${name}`, "new.made := clock_timestamp(); return new;"),
    bin: trigger(
      `${name}_bin`,
      `before delete on ${name}`,
      `if old.binned or pg_trigger_depth() > 1 then return old; end if; update ${name} set binned = true where id = old.id; return null;`,
    ),
    history: `create table history_${name} (owner ${type.split(" ")[0]}, mark text);
      ${trigger(`${name}_copy`, `after update or delete on ${name}`, `insert into history_${name} values (old.owner, old.mark); return null;`)}`,
  };
  return `create table ${name} (id int primary key, owner ${type}, other ${type},
      parent int ${parent && link !== undefined ? `references ${parent.name} ${link}` : ""},
      name text, amount int, mark text, made timestamptz, binned bool default false
      ${unique === "generated" ? `, slug text generated always as (${slug}) stored` : ""}
      ${kind === "pair" && table.isOrdered ? ", check (owner < other)" : ""}
    ) ${extra === "partitions" ? "partition by range (id)" : ""};
    ${unique ? `create unique index on ${name} ${keys[unique]};` : ""} ${extra ? extras[extra] : ""}`;
}

/** A row that its table's keys refuse is left out. A child carries its parent's mark. */
function insertSql(table: GeneratedTable, rows: Shape["rows"]): string[] {
  const { kind, parent } = table;
  return rows.flatMap((row, n) => {
    if (kind === "pair" && row.owner === row.other) return [];
    const people = [row.owner, row.other].map((name) => `'${holdings[table.holding].of(name)}'`);
    if (kind === "pair" && table.isOrdered) people.sort();
    const ofParent = (column: string): string =>
      parent
        ? `(select ${column} from ${parent.name} order by id offset ${row.parent} % greatest(1, (select count(*) from ${parent.name})) limit 1)`
        : "null";
    const values = [
      n + 1,
      ...(kind === "child" ? ["null", "null"] : people),
      ofParent("id"),
      row.name ? `'${row.name}'` : "null",
      2 ** n,
      kind === "child" ? ofParent("mark") : `'${cast[row.owner].mark}'`,
    ];
    const into = table.extra === "heir" && n % 2 ? `${table.name}_heir` : table.name;
    return `insert into ${into} values (${values.join()}) on conflict do nothing;`;
  });
}

function declarations(table: GeneratedTable): Declared[] {
  const { name, kind, erase, parent } = table;
  const onDuplicate =
    table.onDuplicate &&
    { fold: { fold: { amount: "sum" } } as const, set: { set: { name: "row {key}" } } }[table.onDuplicate];
  const erasure = erase === "keep" ? { erase, reason: "Tax law." } : { erase, set: { mark: "" } };
  if (kind === "child")
    return [
      {
        table: name,
        through: { column: "parent", table: parent?.name ?? "", references: "id" },
        onDuplicate,
        ...erasure,
      },
    ];
  const held = { table: name, holds: holdings[table.holding].holds, merge: "move" } as const;
  if (kind === "pair")
    return [
      { ...held, userColumn: "owner", pair: { with: "other", ordered: table.isOrdered }, onDuplicate, erase },
      { ...held, userColumn: "other", erase },
    ];
  return [
    { ...held, userColumn: "owner", onDuplicate, ...erasure },
    { ...held, userColumn: "other", owns: false, erase: "detach" },
    ...(table.extra === "history"
      ? [{ ...held, table: `history_${name}`, userColumn: "owner", erase: "delete" } as const]
      : []),
  ];
}

const everyApp = `
  create table profiles (id int primary key, member int unique references members, mark text unique);
  insert into profiles select id * 10, id, name from members where id > 0;
  create table letters (email text);
  insert into letters values ${Object.values(cast).map(({ email }) => `(upper('${email}'))`)};`;

/** For `scratchApp`: a few tables of random shapes that refer to each other, with rows that often collide. */
export const generatedApp = fc.array(tableShape, { minLength: 3, maxLength: 6 }).map((shapes) => {
  const tables: GeneratedTable[] = [];
  for (const shape of shapes) tables.push(settle(shape, tables));
  const statements = tables.flatMap((table, n) => [
    createSql(table),
    ...insertSql(table, shapes[n]?.rows ?? []),
  ]);
  const config: ConfigInput = {
    appUsers: { table: "members", set: { name: "" } },
    tables: [
      {
        table: "profiles",
        userColumn: "member",
        holds: "appUser",
        merge: "ask",
        erase: "delete",
        set: { mark: null },
      },
      { table: "letters", userColumn: "email", holds: "email", erase: "delete" },
      ...tables.flatMap(declarations),
    ],
  };
  return { tables, config, schema: [everyApp, ...statements].join("\n") };
});
