import { type SQL, sql } from "drizzle-orm";
import { requireColumn } from "../../map/read-catalogue";
import { allOf, anyOf, listOf, nameOf, valuesOf } from "../../map/row-sql";
import type { UserTable } from "../../map/user-table";
import { setSql, typed, whereSql } from "../../map/value-sql";
import { conflict, type Index, indexEntries } from "../rows/constraints";
import type { Table } from "../rows/layout";
import { notMovable } from "../rows/not-movable";
import { addressOf, hasReason, isAt, noteOf, type Plan, planRowsSql } from "../rows/plan";

type Fold = Extract<UserTable["onDuplicate"], { fold: unknown }>["fold"];

const setOf = ({ onDuplicate }: UserTable) =>
  typeof onDuplicate === "object" && "set" in onDuplicate ? onDuplicate.set : undefined;

export const foldOf = ({ onDuplicate }: UserTable): Fold =>
  typeof onDuplicate === "object" && "fold" in onDuplicate ? onDuplicate.fold : {};

/** A query for the rows that the index would refuse, each with the row that holds its key. */
export function collisions(plan: Plan, table: Table, index: Index): SQL {
  // Of rows that would share a key, one that keeps its key comes first, and then one that keeps its owner.
  const extra = {
    rekeyed: plan.differs(table, "t", index.reads),
    moves: sql`${plan.isMoving(table, "t", ({ declaration }) => declaration)} is true`,
  };
  const touched = plan.touched(table, "t", (from) =>
    indexEntries(table, index, { from, row: plan.after(table, "t"), extra }),
  );
  const untouched = indexEntries(table, index, { from: plan.untouched(table, "t"), row: valuesOf("t") });
  const keys = listOf(index.keys.map((_, n) => sql.raw(`key_${n}`)));
  const amongTouched = index.operators
    ? sql`select one.part, one.tid, other.part, other.tid, 2 from touched one join touched other
        on ${conflict(table, index, "one", "other")} and (one.part, one.tid) <> (other.part, other.tid)`
    : sql`select part, tid, first_part, first_tid, 2 from (
        select part, tid, first_value(part) over same as first_part, first_value(tid) over same as first_tid
        from touched window same as (partition by ${keys} order by rekeyed, moves, part, tid)) ranked
      where (part, tid) <> (first_part, first_tid)`;
  return sql`with touched as materialized (${touched})
    select distinct on (part, tid) part, tid, survivor_part, survivor_tid from (
      select one.part, one.tid, other.part as survivor_part, other.tid as survivor_tid, 1 as preference
      from touched one join (${untouched}) other on ${conflict(table, index, "one", "other")}
      union all ${amongTouched}) found
    order by part, tid, preference`;
}

/** A survivor that turns out to be a duplicate itself hands on to its own survivor. */
async function shortenChains({ tx }: Plan, table: Table): Promise<void> {
  const chained = sql`update ${planRowsSql} note set survivor_part = next.survivor_part, survivor_tid = next.survivor_tid
    from ${planRowsSql} next where note.relation = ${table.oid}::oid and next.fate = 'collided'
      and next.part = note.survivor_part and next.tid = note.survivor_tid`;
  await tx.execute(chained);
}

async function settleIndex(plan: Plan, table: Table, index: Index, declarations: UserTable[]): Promise<void> {
  const colliding = (test: SQL, values = sql``): SQL => sql`select collision.* ${values}
    from (${collisions(plan, table, index)}) collision
    join ${plan.source(table, "t")} on ${isAt("t", sql`collision.part`, sql`collision.tid`)} where ${test}`;
  const refuse = async (test: SQL, cause: string): Promise<void> => {
    if (await plan.finds(colliding(test)))
      throw notMovable(nameOf(table), `both accounts have a row with the same key (${index.name}), ${cause}`);
  };

  for (const declaration of declarations) {
    const applies = whereSql(table, declaration.where, valuesOf("t"));
    if (declaration.onDuplicate === "refuse")
      await refuse(applies, 'and it is declared onDuplicate: "refuse". Remove or change one of them.');
    const set = setOf(declaration);
    if (!set || !Object.keys(set).some((name) => index.reads.includes(name))) continue;
    const values = [...setSql(table, set, plan.after(table, "t"))];
    const named = values.map(([, value], n) => sql`, ${value} as ${sql.raw(`value_${n}`)}`);
    const changed = await plan.note(table, {
      rows: colliding(applies, sql.join(named)),
      edits: new Map(values.map(([name], n) => [name, sql.raw(`found.value_${n}`)])),
      reason: "combined",
    });
    if (changed > 0) await refuse(applies, "and `onDuplicate.set` does not tell them apart.");
  }
  // An exclusion constraint's conflict is no duplicate. It is refused with the plan's other faults.
  if (index.operators || declarations.some(({ keepsBothRows }) => keepsBothRows)) return;
  const found = await plan.note(table, {
    rows: collisions(plan, table, index),
    fate: "collided",
    survivor: true,
  });
  if (found > 0) await shortenChains(plan, table);
}

/** Finds the rows that a unique key would refuse, and sets each aside or changes it, as its declaration says. */
export async function settleDuplicates(plan: Plan, table: Table): Promise<void> {
  const declarations = plan.layout.declarationsOf(table);
  const changedBySet = declarations.flatMap((declaration) => Object.keys(setOf(declaration) ?? {}));
  const yields = ({ reads }: Index): number => Number(reads.some((name) => changedBySet.includes(name)));
  const { indexes } = await plan.constraintsOf(table);
  // A true duplicate goes first, so that `set` changes only rows that survive.
  for (const index of indexes.toSorted((one, other) => yields(one) - yields(other)))
    if (plan.mayChange(table, index.reads)) await settleIndex(plan, table, index, declarations);
}

/** An aggregate over the `value`s of a survivor and its duplicates. The survivor's wins a tie, and a null never wins. */
function combine(table: Table, name: string, how: Fold[string]): SQL {
  const value = sql`${sql.identifier(name)}`;
  if (how === "sum") return sql`sum(${value})::${sql.raw(requireColumn(table, name).bareType)}`;
  const ranks = Array.isArray(how) && how.map((each) => typed(requireColumn(table, name), String(each)));
  const order = ranks
    ? sql`case ${value} ${sql.join(ranks.map((each, n) => sql`when ${each} then ${sql.raw(String(n))} `))} end desc`
    : sql`${value} ${sql.raw(how === "max" ? "desc" : "asc")}`;
  return sql`(array_agg(${value}::text order by ${order} nulls last, "keyfold survives" desc))[1]`;
}

/** Gives each survivor its duplicates' values, as `onDuplicate.fold` says. */
export async function foldDuplicates(plan: Plan, table: Table): Promise<void> {
  const folded: SQL[] = [];
  for (const declaration of plan.layout.declarationsOf(table)) {
    const fold = Object.entries(foldOf(declaration));
    if (fold.length === 0 || !plan.has(table, "collided", "left")) continue;
    const applies = whereSql(table, declaration.where, valuesOf("t"));
    const [note, after] = [noteOf("t"), plan.after(table, "s")];
    // Two declarations of one table, as of a pair, must not add a duplicate's value twice.
    const duplicates = sql`${plan.noted(table, "t")} where ${note("survivor_tid")} is not null
      and not ${hasReason("t", "pinned")} and ${allOf([applies, sql`${anyOf(folded)} is not true`])}`;
    const values = (read: (name: string) => SQL): SQL =>
      listOf(fold.map(([name]) => sql`${read(name)} as ${sql.identifier(name)}`));
    const ofSurvivor = sql`${note("survivor_part")}, ${note("survivor_tid")}`;
    await plan.note(table, {
      rows: sql`select "keyfold part" as part, "keyfold tid" as tid,
          ${listOf(fold.map(([name, how], n) => sql`${combine(table, name, how)} as ${sql.raw(`value_${n}`)}`))}
        from (select ${ofSurvivor}, false, ${values(valuesOf("t"))} from ${duplicates}
          union all select ${addressOf("s")}, true, ${values(after)} from ${plan.source(table, "s")}
            where (s.tableoid, s.ctid) in (select ${ofSurvivor} from ${duplicates})
        ) members ("keyfold part", "keyfold tid", "keyfold survives") group by 1, 2`,
      edits: new Map(fold.map(([name], n) => [name, sql.raw(`found.value_${n}`)])),
      reason: "combined",
    });
    folded.push(applies);
  }
}
