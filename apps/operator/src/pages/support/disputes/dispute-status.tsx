import { Badge } from "@keyfold/ui";
import type { ReactNode } from "react";
import type { Outputs } from "../../../api";
import { words } from "../../../wording";

export type Dispute = Outputs["operator"]["disputes"]["get"];
export type Stakes = NonNullable<Dispute["stakes"]>;
export type Outcome = NonNullable<Dispute["outcome"]>;

export function DisputeStatus({ outcome }: Pick<Dispute, "outcome">): ReactNode {
  return <Badge tone={outcome ? "neutral" : "danger"}>{words.disputes.statuses[outcome ?? "open"]}</Badge>;
}
