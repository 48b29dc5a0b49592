import { Badge, type Tone } from "@keyfold/ui";
import type { ReactNode } from "react";
import type { Outputs } from "../../api";
import { words } from "../../wording";

export type Merge = Outputs["operator"]["merges"]["get"];
export type Side = "primary" | "secondary";

export const sides: readonly Side[] = ["primary", "secondary"];
export const mergePath = (id: string): string => `/merges/${id}`;

const tones: Record<Merge["status"], Tone> = {
  initiated: "accent",
  verified: "accent",
  in_progress: "accent",
  completed: "success",
  reversal_pending: "warning",
  reversed: "neutral",
  cancelled: "neutral",
  expired: "neutral",
  failed: "danger",
};

export function MergeStatus({ status }: Pick<Merge, "status">): ReactNode {
  return <Badge tone={tones[status]}>{words.merges.statuses[status]}</Badge>;
}
