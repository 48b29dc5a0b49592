import { disputes } from "@keyfold/db";
import { and, asc, eq, isNull, or } from "drizzle-orm";
import { z } from "zod";
import { commandLine } from "../../../base/change";
import { KeyfoldError } from "../../../base/errors/keyfold-error";
import { parseInput } from "../../../base/schemas/inputs";
import type { Services } from "../../../base/services";
import { findUserId } from "../customers/command-line-tools";
import { type Resolution, resolutionInput, resolveDispute } from "./resolve-dispute";

async function findOpenDispute(services: Services, typed: string): Promise<string> {
  const id = z.guid().safeParse(typed.trim()).data;
  if (id && (await services.db.$count(disputes, eq(disputes.id, id))) > 0) return id;
  const userId = await findUserId(services, typed);
  const [first, ...others] = await services.db
    .select()
    .from(disputes)
    .where(
      and(or(eq(disputes.userId, userId), eq(disputes.claimedUserId, userId)), isNull(disputes.resolvedAt)),
    )
    .orderBy(asc(disputes.openedAt));
  if (!first) throw new KeyfoldError("not_found", { message: "This account has no open dispute." });
  if (others.length === 0) return first.id;
  const listed = [first, ...others].map(
    (each) => `${each.id} (last signed in ${each.signedInAt.toISOString()})`,
  );
  throw new KeyfoldError("invalid_input", {
    message: `This account has several open disputes. Give the id of one: ${listed.join(", ")}.`,
  });
}

/** `which` is a dispute's id, or the id or address of an account that has one open dispute. */
export async function resolveDisputeByCommand(
  services: Services,
  which: string,
  typed: { outcome: string; reason: string; keepEmail?: boolean },
): Promise<Resolution> {
  const outcome = parseInput("outcome", resolutionInput.shape.outcome, typed.outcome);
  const reason = parseInput("reason", resolutionInput.shape.reason, typed.reason);
  const disputeId = await findOpenDispute(services, which);
  return resolveDispute(services, commandLine, { disputeId, outcome, reason, keepEmail: typed.keepEmail });
}
