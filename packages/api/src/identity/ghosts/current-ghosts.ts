import { users } from "@keyfold/db";
import { and, eq, isNull, type SQL } from "drizzle-orm";
import { inInvitationState } from "../invitations/invitation-state";
import type { Services } from "../../base/services";
import { readRegistry } from "../../base/tables/registry";
import { ghostStateSql } from "./ghost-state";

/** The two kinds of ghost, as conditions that each run on a partial index. */
export async function ghostConditions({
  db,
  config,
  clock,
}: Services): Promise<{ shells: SQL | undefined; stranded: SQL | undefined }> {
  const { tables } = await readRegistry(db, config);
  const now = clock.now();
  return {
    shells: and(isNull(users.enrolledAt), eq(ghostStateSql(tables, now), "ghost_empty_shell")),
    stranded: inInvitationState("expired", now),
  };
}
