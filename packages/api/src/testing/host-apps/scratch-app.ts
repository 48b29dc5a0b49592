import { merges, users } from "@keyfold/db";
import { eq } from "drizzle-orm";
import { inject } from "vitest";
import { type ConfigInput, configSchema } from "../../base/config/config";
import type { World } from "../world";
import { cast, type HostAppTools, toolsFor } from "./host-app";

/**
 * Replaces the app in a shared world, for tests that each need a few tables of their own. It starts with the user
 * table `members`, in which Ida, Jon and Kim are 1, 2 and 3, and 0 is the placeholder.
 */
export async function scratchApp(world: World, schema: string, config: ConfigInput): Promise<HostAppTools> {
  const tools = toolsFor(world);
  await tools.run(`
    drop schema public cascade; create schema public;
    delete from keyfold.merges; delete from keyfold.users;
    create table members (id int primary key, name text);
    insert into members values (0, 'Nobody'), (1, 'IDA_DATA'), (2, 'JON_DATA'), (3, 'KIM_DATA')`);
  await world.db
    .insert(users)
    .values(
      Object.values(cast).map(({ id, email, key }) => ({ id, email, displayName: email, externalId: key })),
    );
  await tools.run(schema);
  world.services.config = configSchema.parse({
    ...config,
    ignore: [...(config.ignore ?? []), ...inject("hostQueueTables")],
    appUsers: { table: "members", placeholder: 0, ...config.appUsers },
  });
  return tools;
}

type Declared = NonNullable<ConfigInput["tables"]>[number];

/** A table whose column `member` holds a key of `members`. */
export function ofMember(table: string, rest: Partial<Declared> = {}): Declared {
  return { table, userColumn: "member", holds: "appUser", merge: "move", erase: "delete", ...rest };
}

export function through(
  table: string,
  column: string,
  parent: string,
  rest: Partial<Declared> = {},
): Declared {
  return { table, through: { column, table: parent }, erase: "delete", ...rest };
}

/** Records that a merge completed, and moves no row. */
export async function recordMerge(
  world: World,
  primary: { id: string },
  secondary: { id: string },
): Promise<string> {
  const { now } = world;
  const { id: initiatedBy } = await world.operator();
  const [merge] = await world.db
    .insert(merges)
    .values({
      primaryUserId: primary.id,
      secondaryUserId: secondary.id,
      status: "completed",
      ticket: "SUP-1",
      initiatedBy,
      createdAt: now,
      primaryVerifiedAt: now,
      secondaryVerifiedAt: now,
      expiresAt: now,
    })
    .returning();
  await world.db.update(users).set({ status: "merged" }).where(eq(users.id, secondary.id));
  return merge?.id ?? "";
}
