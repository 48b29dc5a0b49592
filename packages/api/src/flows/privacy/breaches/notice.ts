import { type Breach, breachCustomers, breachNoticeStates, type Executor } from "@keyfold/db";
import { count, eq } from "drizzle-orm";
import { KeyfoldError } from "../../../base/errors/keyfold-error";
import type { NoticeFacts } from "../../../records/mail/letters/breach-facts";

export const noticeFields = ["customerMessage", "consequences", "measures", "contact"] as const;

export function missingFromNotice(breach: Breach): (typeof noticeFields)[number][] {
  return noticeFields.filter((field) => !breach[field]);
}

/** The customers' letter is made from the record, and cannot go without all that Art. 34(2) asks for. */
export function noticeOf(breach: Breach): NoticeFacts {
  const { customerMessage: message, consequences, measures, contact, dataKinds } = breach;
  if (message && consequences && measures && contact)
    return { message, consequences, measures, contact, data: dataKinds };
  throw new KeyfoldError("breach_incomplete", {
    message: `The mail to customers needs these parts of the record: ${missingFromNotice(breach).join(", ")}.`,
  });
}

type NoticeCounts = Record<(typeof breachNoticeStates)[number], number>;

export async function countNotices(executor: Executor, breachId: string): Promise<NoticeCounts> {
  const rows = await executor
    .select({ state: breachCustomers.notice, count: count() })
    .from(breachCustomers)
    .where(eq(breachCustomers.breachId, breachId))
    .groupBy(breachCustomers.notice);
  const counts = breachNoticeStates.map((state) => [
    state,
    rows.find((row) => row.state === state)?.count ?? 0,
  ]);
  return Object.fromEntries(counts) as NoticeCounts;
}
