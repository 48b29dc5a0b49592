import { invitations, users } from "@keyfold/db";
import { and, type SQL } from "drizzle-orm";
import { z } from "zod";
import { ghostConditions } from "../../../identity/ghosts/current-ghosts";
import { pageInput, pageOf, readPage } from "../../../base/queries/paging";
import { isoTime } from "../../../base/schemas/outputs";
import { operatorProcedure } from "../../../identity/guards/operator-procedures";

const ghostRow = z.object({
  email: z.string(),
  state: z.enum(["ghost_no_users_row", "ghost_empty_shell"]),
  userId: z.string().nullable(),
  /** When the account was made, or the invitation. */
  createdAt: isoTime,
});

interface Row {
  id: string;
  email: string;
  createdAt: Date;
}

const positionOf = ({ createdAt, id }: Row): [Date, string] => [createdAt, id];
const newestFirst = (a: Row, b: Row): number =>
  b.createdAt.getTime() - a.createdAt.getTime() || (a.id < b.id ? 1 : -1);

export const listGhosts = operatorProcedure("customers:read")
  .input(pageInput.prefault({}))
  .output(pageOf(ghostRow).extend({ resetEnabled: z.boolean() }))
  .query(async ({ ctx, input }) => {
    const { shells, stranded } = await ghostConditions(ctx);

    async function readKind(table: typeof users | typeof invitations, ghosts: SQL | undefined, rows: number) {
      const page = await readPage(
        { ...input, limit: rows },
        ({ where, orderBy, limit }) =>
          ctx.db
            .select({ id: table.id, email: table.email, createdAt: table.createdAt })
            .from(table)
            .where(and(ghosts, where))
            .orderBy(...orderBy)
            .limit(limit),
        { by: [table.createdAt, table.id], positionOf },
      );
      return page.items.map((row) =>
        table === users
          ? { ...row, state: "ghost_empty_shell" as const, userId: row.id }
          : { ...row, state: "ghost_no_users_row" as const, userId: null },
      );
    }

    // Each kind is read from its own index, from the same cursor. A union would sort them all.
    const page = await readPage(
      input,
      async ({ limit }) =>
        (await Promise.all([readKind(users, shells, limit), readKind(invitations, stranded, limit)]))
          .flat()
          .sort(newestFirst),
      { by: [users.createdAt, users.id], positionOf },
    );
    return { ...page, resetEnabled: (await ctx.flags.read()).ghost_reset };
  });
