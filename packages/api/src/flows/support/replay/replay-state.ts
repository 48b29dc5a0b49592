import { type AnyColumn, type SQL, sql } from "drizzle-orm";
import type { Change } from "../../../base/change";
import type { Revocations } from "./revocations";

export const replayedKinds = [
  "erasures",
  "erasureRequests",
  "cancelledErasures",
  "suspensions",
  "demotions",
  "passkeys",
  "memberships",
  "links",
  "invitations",
  "operators",
  "serviceKeys",
  "clients",
  "clientSecrets",
  "webhookEndpoints",
  "sessions",
] as const;

export type ReplayedKind = (typeof replayedKinds)[number];

/** A replay under way. */
export interface Replay {
  change: Change;
  revocations: Revocations;
  count: (kind: ReplayedKind, more?: number) => void;
  /** What a person has to see to, because a replay cannot. */
  notes: string[];
}

/** The `reason` of each audit row that a replay writes. */
export const reason = "Replayed after a restore";

/** One parameter, however long the list. */
export function isAmong(column: AnyColumn, values: string[]): SQL {
  return sql`${column}::text in (select json_array_elements_text(${JSON.stringify(values)}::text::json))`;
}
