import { auditLog } from "@keyfold/db";
import { type SQL, sql } from "drizzle-orm";
import type { Change } from "../../base/change";
import { rewriteRows } from "./forget-user";
import { asAuditMaintenance } from "../audit/maintenance";

/** A customer chooses their name, and must not be able to strike out every "a" that an operator ever wrote. */
const isDistinctive = (text: string): boolean => Buffer.byteLength(text) >= 4;

const asLiteral = (text: string): string => text.replace(/[!-/:-@[-`{-~]/g, "\\$&");

/** A regular expression for any of the texts as a whole word, unless none is distinctive. */
export function mentionPattern(texts: string[]): string | undefined {
  const words = texts.filter(isDistinctive).map(asLiteral);
  return words.length > 0 ? `(?<![a-z0-9])(?:${words.join("|")})(?![a-z0-9])` : undefined;
}

/** Strikes texts out of what operators wrote, in all rows or only in some. The chain stays valid. */
export async function forgetMentionsInAudit(
  change: Change,
  texts: string[],
  within: SQL = sql`true`,
): Promise<void> {
  const pattern = mentionPattern(texts);
  if (!pattern) return;
  const mentioning = sql`(${within}) and ${auditLog.actorType} in ('operator', 'cli', 'service')
    and (context ->> 'reason' ~* ${pattern} or context ->> 'ticket' ~* ${pattern})`;
  const struckOut = sql`context || (
    select jsonb_object_agg(key, regexp_replace(context ->> key, ${pattern}, '[erased]', 'gi'))
    from unnest(array['reason', 'ticket']) as key where context ? key)`;
  await asAuditMaintenance(change.tx, () => rewriteRows(change, mentioning, struckOut));
}
