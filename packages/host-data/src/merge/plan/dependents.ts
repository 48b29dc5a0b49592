import { type SQL, sql } from "drizzle-orm";
import { findRows } from "../../map/find-rows";
import { anyOf, nameOf, valuesOf } from "../../map/row-sql";
import { holdsId } from "../../map/user-table";
import { type Link, type Table, within } from "../rows/layout";
import { childColumns, childrenOfReplaced, followParents, isOrphan, requireVisible } from "../rows/links";
import { notMovable } from "../rows/not-movable";
import { addressOf, hasReason, isSetAside, noteOf, type Plan } from "../rows/plan";
import { foldOf } from "./duplicates";
import type { MergePair } from "./merge-pair";

/** Each move makes the table's UPDATE a little wider. */
const maxPassingMoves = 4;

/**
 * A note costs more than the row's own update. So the largest families, such as an inbox's messages, pass as a move,
 * where only this key has a say in their column. A note can still overrule it.
 */
async function passAsMoves(plan: Plan, link: Link): Promise<void> {
  const { table } = link.child;
  const [column, ...others] = childColumns(link);
  if (!column || others.length > 0 || !link.isForeignKey || table === link.parent.table) return;
  const isContested =
    plan.mayChange(table, [column]) ||
    Object.hasOwn(table.expressions, column) ||
    plan.layout.declarationsOf(table).some((each) => holdsId(each) && each.userColumn === column) ||
    plan.layout.linksFrom(table).some((other) => other !== link && childColumns(other).includes(column));
  const children = isContested || table.hasTriggers ? undefined : childrenOfReplaced(plan, link);
  if (!children) return;
  const families = await plan.tx.execute<{ from: string; to: string }>(sql`
    select replaced.old_0::text as "from", replaced.new_0::text as "to" from ${children} and replaced.old_0 <> replaced.new_0
    group by replaced.old_0, replaced.new_0 order by count(*) desc, 1 limit ${maxPassingMoves}::int`);
  plan.moves.push(...families.map((family) => ({ ...link.child, column, ...family })));
}

/** Passes the link's children on, except those that their own policy leaves with the secondary, such as sessions. */
export async function passDependents(plan: Plan, link: Link, { secondary }: MergePair): Promise<void> {
  const { table } = link.child;
  const columns = childColumns(link);
  const declarations = plan.layout.declarationsOf(table).filter(holdsId);
  const staying = declarations
    .filter(({ userColumn }) => columns.includes(userColumn))
    .map((declaration) => {
      const isMoving = plan.isMoving(table, "t", ({ column }) => column === declaration.userColumn);
      return sql`(${findRows(declaration, [secondary], "t")} and ${isMoving} is not true)`;
    });
  const isOfPair = declarations.some(
    ({ pair, userColumn }) => pair && (columns.includes(userColumn) || columns.includes(pair.with)),
  );
  await passAsMoves(plan, link);
  await followParents(plan, link, anyOf([...staying, ...(isOfPair ? [hasReason("t", "reordered")] : [])]));
}

/** The rest of a query for the rows, as `p`, that are to be set aside though a child could not be passed on. */
function stillReferredTo(plan: Plan, link: Link): SQL {
  const [child, parent] = [valuesOf("t"), valuesOf("p")];
  const [fate, childFate] = [noteOf("p")("fate"), noteOf("t")("fate")];
  // Displaced rows go before anything else is written, so no later change can rescue a child.
  const children = sql`select from ${plan.source(link.child.table, "t")}
    where ${link.concerns(child)} and ${link.joins(child, parent)}`;
  return sql`${plan.noted(link.parent.table, "p")} where ${within(link.parent, parent)} and (
    ${fate} = 'displaced' and exists (${children} and ${childFate} is distinct from 'displaced')
    or ${fate} = 'collided' and exists (${children} and not ${isSetAside("t")}
      and ${isOrphan(plan, link, plan.after(link.child.table, "t"))}))`;
}

async function pinParents(plan: Plan, link: Link): Promise<number> {
  const { table } = link.parent;
  requireVisible(link);
  const folds = plan.layout.declarationsOf(table).some((each) => Object.keys(foldOf(each)).length > 0);
  const cannotStay = folds ? sql`true` : sql`${noteOf("p")("survivor_tid")} is null`;
  if (await plan.finds(sql`select from ${stillReferredTo(plan, link)} and ${cannotStay}`))
    throw notMovable(
      nameOf(table),
      `a row would be set aside, but rows in ${nameOf(link.child.table)} refer to it (${link.name}) and cannot pass to another. Remove or change it in the app first.`,
    );

  const changing = plan.changing(table);
  const current = changing.map((name, n) => sql`, ${valuesOf("p")(name)} as ${sql.raw(`value_${n}`)}`);
  return plan.note(table, {
    rows: sql`select ${addressOf("p")} ${sql.join(current)} from ${stillReferredTo(plan, link)}`,
    edits: new Map(changing.map((name, n) => [name, sql.raw(`found.value_${n}`)])),
    fate: "left",
    reason: "pinned",
  });
}

/** A duplicate that a staying row still refers to stays too, unchanged. Any other row that is still needed is refused. */
export async function keepNeededRows(plan: Plan): Promise<void> {
  const losesRows = (table: Table): boolean => plan.has(table, "collided", "displaced");
  for (let pinned = 1; pinned > 0;) {
    pinned = 0;
    for (const link of plan.layout.links)
      if (losesRows(link.parent.table)) pinned += await pinParents(plan, link);
  }
}
