import type { Session } from "@keyfold/db";
import { z } from "zod";
import { isoTime } from "../../base/schemas/outputs";
import { describeDevice } from "../../base/request/describe-device";

export const sessionSummary = z.object({
  id: z.string(),
  /** `bearer` is an API token that was bought without a browser session. */
  carrier: z.enum(["cookie", "bearer"]),
  device: z.object({
    browser: z.string().nullable(),
    os: z.string().nullable(),
    kind: z.enum(["phone", "tablet", "computer", "other"]),
  }),
  ipPrefix: z.string().nullable(),
  createdAt: isoTime,
  lastSeenAt: isoTime,
  expiresAt: isoTime,
});

export function summarizeSession(session: Session): z.input<typeof sessionSummary> {
  const { id, carrier, ipPrefix, createdAt, lastSeenAt, expiresAt } = session;
  return {
    id,
    carrier,
    device: describeDevice(session.userAgent),
    ipPrefix,
    createdAt,
    lastSeenAt,
    expiresAt,
  };
}
