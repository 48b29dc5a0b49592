import { findRekeyed } from "../rows/links";
import type { Plan } from "../rows/plan";
import { runTogether, type Write } from "../rows/statement";
import { type Group, writeOrder } from "../rows/write-order";
import { editRows, type Ledger, moveRows, setAside } from "./writes";

/** A duplicate goes first, to free its keys, unless rows of the same group must first stop referring to it. */
async function writeGroup(plan: Plan, ledger: Ledger, { tables, isBound, isCircle }: Group): Promise<void> {
  const deletes = tables.flatMap((table) => setAside(plan, ledger, table, "collided"));
  const updates: Write[] = [];
  for (const table of tables)
    updates.push(...(await moveRows(plan, ledger, table)), ...(await editRows(plan, ledger, table)));
  const alone = updates.map((write) => [write]);
  const statements = isBound
    ? [[...deletes, ...updates]]
    : isCircle
      ? [...alone, deletes]
      : [deletes, ...alone];
  for (const writes of statements) await runTogether(plan, writes);
}

/** Carries out one round's plan, table by table, and journals each row that it touches. */
export async function writePlan(plan: Plan, ledger: Ledger): Promise<void> {
  const { links } = plan.layout;
  const rekeyed = await findRekeyed(plan);
  // In one statement with the move, a displaced row's cascade would reach the rows that took its children's keys.
  const displacing = plan.tables.filter((table) => plan.has(table, "displaced"));
  for (const { tables } of writeOrder(displacing, links, { losesRows: () => true, isRekeyed: () => false }))
    await runTogether(
      plan,
      tables.flatMap((table) => setAside(plan, ledger, table, "displaced")),
    );

  const groups = writeOrder(plan.tables, links, {
    losesRows: (table) => plan.has(table, "collided"),
    isRekeyed: (link) => rekeyed.includes(link),
  });
  for (const group of groups) await writeGroup(plan, ledger, group);
}
