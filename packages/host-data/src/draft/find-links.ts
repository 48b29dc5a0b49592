import type { Executor } from "@keyfold/db";
import { sql } from "drizzle-orm";
import type { Where } from "../map/declaration";
import { type ForeignKey, readForeignKeys } from "../map/foreign-keys";
import { type Column, findColumn, requireColumn, type TableShape } from "../map/read-catalogue";
import { tableSql } from "../map/row-sql";
import { areAlike, isInteger, isText } from "../map/value-sql";
import type { SchemaTable } from "./read-schema";
import { sample, sampleValues, shareFound } from "./sample-rows";
import { namesForeignId, namesUser } from "./vocabulary";
import { endsIn, phraseOf, spellOut, stemOf } from "./words";

/** A column that refers to another table's rows. */
export interface Link {
  child: SchemaTable;
  column: string;
  parent: SchemaTable;
  references: string;
  nullable: boolean;
  /** `none` where there is no foreign key, and the link is read from the column's name. */
  onDelete: ForeignKey["onDelete"] | "none";
  /** For a type-and-id pair: the rows whose type names this parent. */
  where?: Where;
}

export interface Schema {
  tables: SchemaTable[];
  users: SchemaTable;
  /** The user table's key. */
  key: string;
}

const namesId = endsIn("id|uuid|by|uid");

/** An heir's own columns are its own business. The rest are its parent's, whose declarations cover it. */
function holderOf({ tables }: Schema, shape: TableShape, column: string): SchemaTable | undefined {
  return [shape.oid, ...shape.ancestors]
    .flatMap((oid) => tables.filter((table) => table.oid === oid && findColumn(table, column)))
    .at(-1);
}

function fromForeignKey(schema: Schema, key: ForeignKey): Link[] {
  const toUsers = key.parent.oid === schema.users.oid;
  const pair =
    key.columns.find(({ parent }) => parent === (toUsers ? schema.key : "id")) ??
    key.columns.findLast(({ child }) => namesId(child)) ??
    key.columns.at(-1);
  if (!pair) return [];
  const child = holderOf(schema, key.child, pair.child);
  const parent = toUsers ? schema.users : holderOf(schema, key.parent, pair.parent);
  if (!child || !parent || child.schema === "keyfold") return [];
  const nullable = !requireColumn(child, pair.child).notNull;
  return [{ child, column: pair.child, parent, references: pair.parent, nullable, onDelete: key.onDelete }];
}

function guess(schema: Schema, child: SchemaTable, column: Column, parent: SchemaTable): Link[] {
  const [references, ...rest] = parent === schema.users ? [schema.key] : parent.primaryKey;
  if (!references || rest.length > 0 || (parent === child && references === column.name)) return [];
  if (!areAlike(column, requireColumn(parent, references)) && !isText(column)) return [];
  return [{ child, column: column.name, parent, references, nullable: !column.notNull, onDelete: "none" }];
}

/** The table that a phrase ends in, such as `comments` for "parent comment". The longest name wins. */
function tableNamed({ tables, users }: Schema, phrase: string, near: SchemaTable): SchemaTable | undefined {
  if (
    ` ${phrase}`.endsWith(" user") &&
    !tables.some(({ table }) => phrase !== "user" && phraseOf(table) === phrase)
  )
    return users;
  const rank = (table: SchemaTable): number =>
    phraseOf(table.table).length * 2 + Number(table.schema === near.schema);
  const named = (ending: string): SchemaTable | undefined =>
    tables
      .filter(({ table, schema }) => schema !== "keyfold" && ` ${ending}`.endsWith(` ${phraseOf(table)}`))
      .sort((one, other) => rank(other) - rank(one))[0];
  // Among `job_run` and `job_run_step`, `run_id` means the first, though a table `run` may exist too.
  const inFamily = `${phraseOf(near.table).split(" ")[0]} ${phrase}`;
  return (
    tables.find((table) => table !== near && phraseOf(table.table) === inFamily) ??
    named(phrase) ??
    named(spellOut(phrase))
  );
}

/** Rails and Laravel keep a class's name beside the id. */
async function fromTypeName(
  executor: Executor,
  schema: Schema,
  child: SchemaTable,
  id: Column,
  type: Column,
): Promise<Link[]> {
  const labels = child.enumLabels[type.name];
  const values = labels ?? (await sampleValues(executor, child, type.name));
  const named = values.map((value) => ({ value, parent: tableNamed(schema, phraseOf(value), child) }));
  // No row may name a user yet, and the declaration costs nothing if none ever does.
  if (!labels && !named.some(({ parent }) => parent === schema.users)) {
    const value = phraseOf(schema.users.table).replace(/(?:^| )(.)/g, (_, first: string) =>
      first.toUpperCase(),
    );
    named.push({ value, parent: schema.users });
  }
  return named.flatMap(({ value, parent }) =>
    (parent ? guess(schema, child, id, parent) : []).map((link) => ({
      ...link,
      where: { [type.name]: value },
    })),
  );
}

/** Django keeps the id of a row that names the model. Only the user's is followed. */
async function fromContentType(executor: Executor, schema: Schema, id: Column, type: Link): Promise<Link[]> {
  const [value] = await sample(
    executor,
    sql`select ${sql.identifier(type.references)}::text as text from ${tableSql(type.parent)}
      where app_label || '_' || model = ${schema.users.table}`,
  );
  if (value === undefined) return [];
  const where = { [type.column]: Number(value) };
  return guess(schema, type.child, id, schema.users).map((link) => ({ ...link, where }));
}

/** A name is only a hint, so the rows may overrule it. Text is taken for a number only if they agree. */
async function fromName(
  executor: Executor,
  schema: Schema,
  child: SchemaTable,
  column: Column,
): Promise<Link[]> {
  const stem = stemOf(column.name);
  if (
    namesForeignId(column.name) ||
    (stem === phraseOf(child.table) && child.primaryKey.includes(column.name))
  )
    return [];
  const isUser = namesUser(column.name) || (stem === "customer" && column.baseType === "uuid");
  const parent = tableNamed(schema, stem, child) ?? (isUser ? schema.users : undefined);
  const [link] = parent ? guess(schema, child, column, parent) : [];
  if (!link) return [];
  const needsProof =
    isText(column) && (stem === "uid" || isInteger(requireColumn(link.parent, link.references)));
  const share = (await shareFound(executor, link)) ?? Number(!needsProof);
  return share >= 0.5 ? [link] : [];
}

async function guessLinks(
  executor: Executor,
  schema: Schema,
  child: SchemaTable,
  known: Link[],
): Promise<Link[]> {
  const contentType = known.find(({ parent }) =>
    ["app_label", "model"].every((name) => findColumn(parent, name)),
  );
  const links: Link[] = [];
  for (const column of child.columns) {
    const { name } = column;
    const isFree = !known.some((link) => link.column === name) && holderOf(schema, child, name) === child;
    const isBareOwner = column.baseType === "uuid" && namesUser(name);
    if (!isFree || column.generated || phraseOf(name) === "id" || !(namesId(name) || isBareOwner)) continue;
    const type = child.columns.find(
      (other) =>
        phraseOf(other.name) === `${stemOf(name)} type` && (isText(other) || child.enumLabels[other.name]),
    );
    const byName = type && stemOf(name) !== "user" ? [] : await fromName(executor, schema, child, column);
    if (byName.length > 0) links.push(...byName);
    else if (type) links.push(...(await fromTypeName(executor, schema, child, column, type)));
    else if (contentType && stemOf(name) === "object")
      links.push(...(await fromContentType(executor, schema, column, contentType)));
  }
  return links;
}

/** Every foreign key, and every column that is named as Prisma, Rails, Django or Supabase would name one. */
export async function findLinks(executor: Executor, schema: Schema): Promise<Link[]> {
  const keys = await readForeignKeys(executor);
  // Partitions may each carry a copy of one key.
  const distinct = new Map(
    keys
      .flatMap((key) => fromForeignKey(schema, key))
      .map((link) => [`${link.child.oid} ${link.column} ${link.parent.oid}`, link]),
  );
  const links: Link[] = [];
  for (const child of schema.tables.filter((table) => table.schema !== "keyfold")) {
    const known = [...distinct.values()].filter((link) => link.child === child);
    const guessed = await guessLinks(executor, schema, child, known);
    const place = (link: Link): number => child.columns.findIndex(({ name }) => name === link.column);
    links.push(...[...known, ...guessed].sort((one, other) => place(one) - place(other)));
  }
  return links;
}
