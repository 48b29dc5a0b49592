import type { AuditContext } from "@keyfold/db";
import type { Change } from "../../base/change";
import { queueMail } from "../mail/queue-mail";
import { superadminAddresses } from "../mail/superadmin-addresses";

/** The mail says what happened and by when to act. What was breached stays behind the console's sign-in. */
export async function pageOnCall(
  change: Change,
  action: string,
  breachId: string | undefined,
  { deadline, hours }: AuditContext,
): Promise<void> {
  const { onCall } = change.config;
  const facts = {
    action,
    breachId,
    deadline: typeof deadline === "string" ? deadline : undefined,
    hours: typeof hours === "number" ? hours : undefined,
  };
  for (const to of new Set(onCall.length > 0 ? onCall : await superadminAddresses(change.tx)))
    await queueMail(change, "breach_page", { to }, facts);
}
