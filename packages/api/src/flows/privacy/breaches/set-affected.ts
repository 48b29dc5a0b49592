import { type Breach, breachCustomers, users } from "@keyfold/db";
import { and, eq, inArray, not, notInArray, or, type SQL, sql } from "drizzle-orm";
import { z } from "zod";
import type { Change } from "../../../base/change";
import { invalidInput } from "../../../base/errors/keyfold-error";
import { resolveUserId } from "../../../base/queries/merge-redirects";
import { tombstoneAddress, unlessTombstone } from "../../../identity/accounts/tombstone-address";
import { normalizeEmail } from "../../../base/schemas/email";
import { saveBreach } from "./breach-record";
import type { affectedInput } from "./inputs";

const strangersNamed = 5;

/** A typing slip must not quietly leave someone untold, so one entry that fits no account refuses them all. */
async function findCustomers({ tx, keyring }: Change, typed: string[]): Promise<string[]> {
  const keys = typed.map((entry) => normalizeEmail(entry) ?? entry.toLowerCase());
  const ids = keys.filter((key) => z.guid().safeParse(key).success);
  const buried = (key: string): string => tombstoneAddress(keyring, key);
  const found = await tx
    .select({ id: users.id, email: users.email })
    .from(users)
    .where(or(inArray(users.id, ids), inArray(users.email, [...keys, ...keys.map(buried)])));

  const known = new Set(found.flatMap(({ id, email }) => [id, email]));
  // By position, because an error's message reaches the log.
  const strangers = keys.flatMap((key, index) =>
    known.has(key) || known.has(buried(key)) ? [] : [index + 1],
  );
  // A tombstone has no address left, so its holder is reached through the account that absorbed it.
  const reachable = async ({ id, email }: { id: string; email: string }): Promise<string> =>
    unlessTombstone(email) ? id : ((await resolveUserId(tx, id)) ?? id);
  if (strangers.length === 0) return Promise.all(found.map(reachable));
  const more = strangers.length > strangersNamed ? ` and ${strangers.length - strangersNamed} more` : "";
  const positions = `${strangers.slice(0, strangersNamed).join(", ")}${more}`;
  throw invalidInput(
    "affected.customers",
    `no account has the address or id in ${strangers.length === 1 ? "entry" : "entries"} ${positions}`,
  );
}

async function matching(change: Change, affected: z.output<typeof affectedInput>): Promise<SQL> {
  if (affected.scope === "listed") return inArray(users.id, await findCustomers(change, affected.customers));
  // The holder of a merged account is reached through the one that absorbed it.
  return affected.scope === "everyone" ? notInArray(users.status, ["merged", "erased"]) : sql`false`;
}

/** Fixes who is affected as of now. Whoever has been mailed, or is about to be, stays on the list. */
export async function setAffected(
  change: Change,
  breach: Breach,
  affected: z.output<typeof affectedInput>,
): Promise<Breach> {
  const { tx } = change;
  const chosen = await matching(change, affected);
  const ofBreach = eq(breachCustomers.breachId, breach.id);
  const adding = affected.scope === "listed" && affected.add === true;

  if (!adding) {
    const stillChosen = sql`exists (select from ${users} where ${users.id} = ${breachCustomers.userId} and ${chosen})`;
    await tx
      .delete(breachCustomers)
      .where(and(ofBreach, eq(breachCustomers.notice, "listed"), not(stillChosen)));
  }
  const { count: added } = await tx.execute(sql`
    insert into ${breachCustomers} (breach_id, user_id)
    select ${breach.id}, id from ${users} where ${chosen} order by id for key share
    on conflict do nothing`);

  return saveBreach(change, breach.id, {
    scope: adding && breach.scope === "everyone" ? "everyone" : affected.scope,
    affectedCount: adding ? breach.affectedCount + added : await tx.$count(breachCustomers, ofBreach),
  });
}
