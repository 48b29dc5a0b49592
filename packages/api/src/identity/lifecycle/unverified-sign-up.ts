import type { User } from "@keyfold/db";
import { audit, userTarget } from "../../records/audit/audit";
import type { Change } from "../../base/change";
import { readRegistry } from "../../base/tables/registry";
import { discardAccount } from "./discard-account";

/** Anyone can type any address, so an unverified sign-up holds no claim to it. */
export const isReplaceable = (user: User): boolean =>
  user.source === "signup" && user.status === "active" && !user.emailVerifiedAt;

/** Frees a locked address of an unverified sign-up, unless host rows depend on it, or may for all that is declared. */
export async function replaceSignUp(change: Change, holder: User): Promise<boolean> {
  if (!isReplaceable(holder)) return false;
  const { tables, problems } = await readRegistry(change.tx, change.config);
  if (problems.length > 0 || !(await discardAccount(change, tables, holder.id))) return false;
  await audit(change, "user.register_replaced", userTarget(holder.id));
  return true;
}
