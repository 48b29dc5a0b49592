import { alerts } from "@keyfold/db";
import { and, isNotNull, isNull } from "drizzle-orm";
import { z } from "zod";
import { alertKinds } from "../../../records/alert-kinds";
import { party, readDirectory } from "../../../records/audit/parties";
import { pageInput, pageOf, readPage } from "../../../base/queries/paging";
import { isoTime } from "../../../base/schemas/outputs";
import { operatorProcedure } from "../../../identity/guards/operator-procedures";

const inState = { open: isNull(alerts.acknowledgedAt), acknowledged: isNotNull(alerts.acknowledgedAt) };

// During an upgrade, a newer instance may raise a kind that this one has never heard of.
const knownKinds: Partial<Record<string, { title: string; advice: string }>> = alertKinds;

const alertRow = z.object({
  id: z.string(),
  kind: z.string(),
  title: z.string(),
  advice: z.string(),
  target: party,
  facts: z.record(z.string(), z.unknown()),
  mentions: z.record(z.string(), party),
  raisedAt: isoTime,
  acknowledgedAt: isoTime.nullable(),
  acknowledgedBy: party.nullable(),
});

export const listAlerts = operatorProcedure("alerts:read")
  .input(pageInput.extend({ state: z.enum(["open", "acknowledged"]).optional() }).prefault({}))
  .output(pageOf(alertRow))
  .query(async ({ ctx: { db, keyring }, input }) => {
    const page = await readPage(
      input,
      ({ where, orderBy, limit }) =>
        db
          .select()
          .from(alerts)
          .where(and(input.state && inState[input.state], where))
          .orderBy(...orderBy)
          .limit(limit),
      { by: [alerts.raisedAt, alerts.id], positionOf: ({ raisedAt, id }) => [raisedAt, id] },
    );
    const named = page.items.flatMap(({ targetId, facts }) => [targetId, ...Object.values(facts)]);
    const directory = await readDirectory(db, keyring, named);
    const items = page.items.map((alert) => ({
      ...alert,
      ...(knownKinds[alert.kind] ?? { title: alert.kind, advice: "" }),
      target: directory.describe(alert.targetType, alert.targetId),
      mentions: directory.mentions(alert.facts),
      acknowledgedBy: alert.acknowledgedBy ? directory.describe("operator", alert.acknowledgedBy) : null,
    }));
    return { ...page, items };
  });
