import { randomUUID } from "node:crypto";
import { operators } from "@keyfold/db";
import { isNotNull, isNull } from "drizzle-orm";
import { audit, operatorTarget } from "../../../records/audit/audit";
import { commandLine, transact } from "../../../base/change";
import { KeyfoldError } from "../../../base/errors/keyfold-error";
import { takeLock } from "../../../base/queries/locks";
import { emailAddress, nameFromAddress } from "../../../base/schemas/email";
import { parseInput } from "../../../base/schemas/inputs";
import type { Services } from "../../../base/services";
import { linkFor } from "../../../identity/tokens/token-secret";
import { invalidToken, issueToken } from "../../../identity/tokens/token-store";

export interface EnrollmentLink {
  operatorId: string;
  email: string;
  url: string;
  expiresAt: string;
}

export async function hasOperator({ db }: Services): Promise<boolean> {
  return (await db.$count(operators, isNotNull(operators.enrolledAt))) > 0;
}

/** Makes the link that enrols the first superadmin. It replaces any earlier one. */
export async function bootstrapOperator(services: Services, typedEmail: string): Promise<EnrollmentLink> {
  const email = parseInput("email", emailAddress, typedEmail);
  return transact(services, commandLine, async (change) => {
    const { tx, now } = change;
    await takeLock(tx, "bootstrap");
    // The delete waits for an enrolment under way, so the count that follows sees how it ended.
    await tx.delete(operators).where(isNull(operators.enrolledAt));
    if ((await tx.$count(operators)) > 0) throw new KeyfoldError("already_bootstrapped");

    const operatorId = randomUUID();
    await tx.insert(operators).values({
      id: operatorId,
      email,
      displayName: nameFromAddress(email),
      role: "superadmin",
      createdAt: now,
    });
    const token = await issueToken(change, { purpose: "operator_enrollment", operatorId, sentTo: email });
    await audit(change, "operator.bootstrap", operatorTarget(operatorId), { tokenId: token.id });
    const url = linkFor(change, token);
    if (!url) throw invalidToken("secret retired");
    return { operatorId, email, url, expiresAt: token.expiresAt.toISOString() };
  });
}
