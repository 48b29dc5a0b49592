import { type Executor, merges, users } from "@keyfold/db";
import { sql } from "drizzle-orm";

/** While a merge is in one of these states, its secondary's id leads to its primary. */
const standing = sql`status in ('completed', 'reversal_pending')`;

/** The account that an id now stands for: itself, or the end of its chain of merges. Undefined if there is none. */
export async function resolveUserId(executor: Executor, userId: string): Promise<string | undefined> {
  const [last] = await executor.execute<{ id: string }>(sql`
    with recursive chain (id) as (
      select id from ${users} where id = ${userId}
      union
      select primary_user_id from ${merges} join chain on secondary_user_id = chain.id where ${standing})
    select id from chain where not exists (select from ${merges} where secondary_user_id = chain.id and ${standing})`);
  return last?.id;
}

/** Every account that was merged into this one, directly or through a chain. */
export async function absorbedUserIds(executor: Executor, userId: string): Promise<string[]> {
  const absorbed = await executor.execute<{ id: string }>(sql`
    with recursive absorbed (id) as (
      select secondary_user_id from ${merges} where primary_user_id = ${userId} and ${standing}
      union
      select secondary_user_id from ${merges} join absorbed on primary_user_id = absorbed.id where ${standing})
    select id from absorbed order by id`);
  return absorbed.map(({ id }) => id);
}
