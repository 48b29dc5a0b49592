import { sql } from "drizzle-orm";
import type { z } from "zod";
import { lockAddress, reserveAddresses } from "../../../identity/accounts/lock-account";
import { replaceSignUp } from "../../../identity/lifecycle/unverified-sign-up";
import { audit } from "../../../records/audit/audit";
import { type Actor, type Caller, type Change, transact } from "../../../base/change";
import { takeLock } from "../../../base/queries/locks";
import { operatorProcedure } from "../../../identity/guards/operator-procedures";
import { addPasskeys } from "./add-passkeys";
import { checkRow, copyRow, isOpen, type OpenRow, refuse, type Row } from "./check-row";
import { addressTaken, findClashes } from "./find-clashes";
import { checkKeptIds, chooseIds } from "./keep-ids";
import type { Linker } from "./link-app-users";
import { requestLinks } from "./mail-links";
import { batchInput, batchOutput, type RowResult } from "./schemas";
import { storeGroups, warnOfGroupsLeftOut } from "./store-groups";
import { storePeople } from "./store-people";

/** Settles each row that cannot become a new account, and returns those that must displace a sign-up. */
async function judge(change: Change, rows: OpenRow[], linker?: Linker): Promise<OpenRow[]> {
  await linker?.before(change, rows);
  const displacing = await findClashes(change, rows.filter(isOpen));
  await checkKeptIds(change, rows);
  return displacing.filter(isOpen);
}

async function createAccounts(change: Change, rows: OpenRow[], linker?: Linker): Promise<void> {
  // Batches take turns, so two imports cannot deadlock over ids, or fill Postgres's lock table between them.
  await takeLock(change.tx, "import");
  await reserveAddresses(
    change,
    rows.map(({ person }) => person.email),
  );
  for (const row of await judge(change, rows, linker)) {
    const holder = await lockAddress(change, row.person.email);
    if (holder && !(await replaceSignUp(change, holder))) refuse(row, addressTaken);
  }
  await storePeople(change, rows.filter(isOpen));
}

function toResult({ person, outcome, keptId: _keptId, additions, ...row }: Row): RowResult {
  const user = person && {
    ...person,
    externalId: person.externalId ?? null,
    createdAt: person.createdAt?.toISOString() ?? null,
    passkeys: person.passkeys.length,
  };
  const passkeysAdded = outcome === "exists" && additions ? { passkeysAdded: additions.length } : {};
  return { outcome: outcome ?? "created", ...row, ...passkeysAdded, user };
}

/** One transaction. Each row is judged alone and no account in use is ever changed, so a batch can be sent again. */
export async function importBatch(
  caller: Caller,
  actor: Actor,
  { users, dryRun, sendLinks, keepIds }: z.output<typeof batchInput>,
  linker?: Linker,
): Promise<z.output<typeof batchOutput>> {
  const checked: Row[] = [];
  for (const user of users) checked.push(await checkRow(user, caller.config.limits.passkeysPerAccount));
  if (keepIds) chooseIds(checked);

  return transact(caller, actor, async (change) => {
    // The transaction runs again if it loses to a lock, and must not start from what the lost try made of the rows.
    const rows = checked.map(copyRow);
    // A table that was small when Postgres last looked at it would be read whole for each batch, as it grows.
    await change.tx.execute(sql`set local enable_seqscan = off`);
    await (dryRun ? judge : createAccounts)(change, rows.filter(isOpen), linker);
    await linker?.after(change, rows, dryRun);
    if (!dryRun) await addPasskeys(change, rows);
    if (!dryRun) await storeGroups(change, rows);
    await warnOfGroupsLeftOut(change, rows);
    const links = sendLinks ? await requestLinks(change, rows, dryRun) : 0;
    const facts = { rows: rows.length, created: rows.filter(isOpen).length, links };
    const auditId = await audit(change, dryRun ? "import.checked" : "import.stored", null, facts);
    return { results: rows.map(toResult), links, auditId };
  });
}

export const importUsers = operatorProcedure("customers:import")
  .input(batchInput)
  .output(batchOutput)
  .mutation(({ ctx, input }) => importBatch(ctx, ctx.actor, input));
