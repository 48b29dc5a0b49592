import { z } from "zod";

/** A resolver returns a `Date`, and the caller gets ISO 8601 in UTC. */
export const isoTime = z
  .date()
  .transform((time) => time.toISOString())
  .pipe(z.iso.datetime());

export const acknowledged = z.object({ ok: z.literal(true) });
export const ok = { ok: true } as const;

/** An operator's change answers with its audit row. */
export const audited = z.object({ auditId: z.number() });
