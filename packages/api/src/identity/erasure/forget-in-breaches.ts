import { breaches } from "@keyfold/db";
import { type AnyColumn, type SQL, sql } from "drizzle-orm";
import { mentionPattern } from "../../records/audit-chain/forget-mentions";
import type { Change } from "../../base/change";

/**
 * Strikes names and addresses out of the parts of breach records that only operators see. What was mailed stays:
 * a customer who has read it could otherwise strike it out, by taking it as their name.
 */
export async function forgetMentionsInBreaches(
  { tx }: Change,
  texts: string[],
  within: SQL = sql`true`,
): Promise<void> {
  const pattern = mentionPattern(texts);
  if (!pattern) return;
  const { title, description, delayReasons } = breaches;
  const struckOut = (column: AnyColumn): SQL => sql`regexp_replace(${column}, ${pattern}, '[erased]', 'gi')`;
  await tx
    .update(breaches)
    .set({
      title: struckOut(title),
      description: struckOut(description),
      delayReasons: struckOut(delayReasons),
    })
    .where(sql`(${within}) and concat_ws(chr(10), ${title}, ${description}, ${delayReasons}) ~* ${pattern}`);
}
