import type { z } from "zod";
import { lockAddress, reserveAddresses } from "../../../identity/accounts/lock-account";
import { replaceSignUp } from "../../../identity/lifecycle/unverified-sign-up";
import { audit } from "../../../records/audit/audit";
import { type Actor, type Caller, type Change, transact } from "../../../base/change";
import { takeLock } from "../../../base/queries/locks";
import { operatorProcedure } from "../../../identity/guards/operator-procedures";
import { checkRow, isOpen, type OpenRow, refuse, type Row } from "./check-row";
import { addressTaken, findClashes } from "./find-clashes";
import { requestLinks } from "./mail-links";
import { batchInput, batchOutput, type RowResult } from "./schemas";
import { storePeople } from "./store-people";

async function createAccounts(change: Change, rows: OpenRow[]): Promise<void> {
  // Batches take turns, so two imports cannot deadlock over ids, or fill Postgres's lock table between them.
  await takeLock(change.tx, "import");
  await reserveAddresses(
    change,
    rows.map(({ person }) => person.email),
  );
  for (const row of await findClashes(change, rows)) {
    const holder = await lockAddress(change, row.person.email);
    if (holder && !(await replaceSignUp(change, holder))) refuse(row, addressTaken);
  }
  await storePeople(change, rows.filter(isOpen));
}

function toResult({ person, outcome, ...row }: Row): RowResult {
  const user = person && {
    ...person,
    externalId: person.externalId ?? null,
    createdAt: person.createdAt?.toISOString() ?? null,
    passkeys: person.passkeys.length,
  };
  return { outcome: outcome ?? "created", ...row, user };
}

/** One transaction. Each row is judged alone and no account is ever changed, so a batch can be sent again. */
export async function importBatch(
  caller: Caller,
  actor: Actor,
  { users, dryRun, sendLinks }: z.output<typeof batchInput>,
): Promise<z.output<typeof batchOutput>> {
  const rows: Row[] = [];
  for (const user of users) rows.push(await checkRow(user, caller.config.limits.passkeysPerAccount));

  return transact(caller, actor, async (change) => {
    await (dryRun ? findClashes : createAccounts)(change, rows.filter(isOpen));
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
