import { Badge, type Tone } from "@keyfold/ui";
import type { ReactNode } from "react";
import type { Outputs } from "../api";
import { words } from "../wording";

export type CustomerRow = Outputs["operator"]["customers"]["list"]["items"][number];
type Facts = Pick<CustomerRow, "status" | "emailVerified" | "passkeyCount" | "lockedOut">;
type Standing = keyof typeof words.customers.statuses;

const tones: Record<Standing, Tone> = {
  active: "success",
  lockedOut: "warning",
  unverified: "warning",
  noPasskey: "warning",
  suspended: "danger",
  erasing: "danger",
  erased: "neutral",
  merged: "neutral",
};

function standingOf({ status, emailVerified, passkeyCount, lockedOut }: Facts): Standing {
  if (status !== "active") return status;
  if (lockedOut) return "lockedOut";
  if (!emailVerified) return "unverified";
  return passkeyCount === 0 ? "noPasskey" : "active";
}

export function CustomerStatus({ customer }: { customer: Facts }): ReactNode {
  const standing = standingOf(customer);
  return <Badge tone={tones[standing]}>{words.customers.statuses[standing]}</Badge>;
}
