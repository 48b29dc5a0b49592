import { randomUUID } from "node:crypto";
import { databaseFailure, type Transaction } from "@keyfold/db";
import { readSchema, type SchemaTable } from "@keyfold/host-data/draft/read-schema";
import type { Person } from "@keyfold/host-data/map/held-values";
import { readUnmappedTables } from "@keyfold/host-data/map/unmapped-tables";
import type { UserTable } from "@keyfold/host-data/map/user-table";
import { runDeferred, watchChanges } from "@keyfold/host-data/map/watch-changes";
import { HostDataError } from "@keyfold/host-data/host-data-error";
import { findTraces } from "@keyfold/host-data/rehearse/find-traces";
import { isTheirs, watchOthers } from "@keyfold/host-data/rehearse/watch-others";
import { sql, TransactionRollbackError } from "drizzle-orm";
import { type Actor, type Caller, type Change, transact } from "../../../base/change";
import { explainFailure } from "../../../base/errors/job-failure";
import { invalidInput, KeyfoldError } from "../../../base/errors/keyfold-error";
import { absorbedUserIds } from "../../../base/queries/merge-redirects";
import { readPeople } from "../../../base/tables/people";
import { readRegistry } from "../../../base/tables/registry";
import { lockPerson } from "../../../identity/erasure/lock-person";
import { purgeAccounts } from "../../../identity/erasure/purge-accounts";
import { operatorProcedure } from "../../../identity/guards/operator-procedures";
import { audit, userTarget } from "../../../records/audit/audit";
import { mergeHostData } from "../../merge/engine/merge-host-data";
import { findObstacles } from "../../merge/find-obstacles";
import { bySide, lockAccounts } from "../../merge/merge-store";
import { writeArchiveIn } from "../../privacy/export/write-archive";
import { type Rehearsal, type RehearsalInput, rehearsalInput, rehearsalOutput } from "./rehearsal";

type Findings = Omit<Rehearsal, "auditId">;

/** The app's tables, and the people whom the rehearsal is about. */
interface Stage {
  tables: UserTable[];
  shapes: SchemaTable[];
  people: Person[];
}

const callsOut =
  "A trigger or hook that calls out of the database, such as to object storage, is not rolled back. Nor is a sequence.";

/** Reading a table that is closed to Keyfold would end the transaction, so such a table is only named. */
async function readShapes(tx: Transaction): Promise<{ shapes: SchemaTable[]; unreadable: string[] }> {
  const open = await tx.execute<{ oid: number }>(sql`
    select oid from pg_class where relkind in ('r', 'p') and has_schema_privilege(relnamespace, 'usage')
      and has_table_privilege(oid, 'select') and not row_security_active(oid)`);
  const all = (await readSchema(tx)).filter(({ schema }) => schema !== "keyfold");
  const shapes = all.filter((shape) => open.some(({ oid }) => oid === shape.oid));
  return { shapes, unreadable: all.filter((shape) => !shapes.includes(shape)).map(({ name }) => name) };
}

async function observe(
  { tx }: Change,
  { tables, shapes, people }: Stage,
  work: () => Promise<unknown>,
): Promise<Pick<Findings, "changes" | "others">> {
  const countOthers = await watchOthers(tx, tables, shapes, people);
  const readChanges = await watchChanges(tx, tables);
  await work();
  await runDeferred(tx);
  const changed = (await readChanges()).filter(({ own }) => !own);
  return {
    changes: changed.map(({ oid, name, inserted, updated, deleted }) => {
      const declared = tables.some((table) => table.oid === oid);
      return { table: name, declared, inserted, updated, deleted };
    }),
    others: await countOthers(changed),
  };
}

/** Runs the real thing, and writes what it finds into `found` as it goes, so that a refusal keeps the notes. */
async function perform(
  caller: Caller,
  change: Change,
  input: RehearsalInput,
  found: Findings,
): Promise<void> {
  const { tx, config, now } = change;
  // The app's own writes must not queue for long behind work that will be thrown away.
  await tx.execute(sql`set local lock_timeout = '5s'`);
  const { tables } = await readRegistry(tx, config);
  const { shapes, unreadable } = await readShapes(tx);
  const stageFor = async (userIds: string[]): Promise<Stage> => ({
    tables,
    shapes,
    people: await readPeople(change, tables, userIds),
  });
  const withAbsorbed = async (userId: string): Promise<Stage> =>
    stageFor([userId, ...(await absorbedUserIds(tx, userId))]);

  const stage = await withAbsorbed(input.kind === "merge" ? input.secondaryUserId : input.userId);
  if (config.appUsers && stage.people.every(({ appUser }) => appUser === null))
    found.notes.push(
      `${input.kind === "merge" ? "The secondary" : "This"} account is linked to no row of ${config.appUsers.table}.`,
    );

  if (input.kind === "export") {
    const files = await writeArchiveIn(tx, caller, input.userId, () => Promise.resolve());
    found.files = files.flatMap(({ table, ...file }) =>
      table && !table.startsWith("keyfold.") ? { table, ...file } : [],
    );
  } else if (input.kind === "erase") {
    const accounts = await lockPerson(change, input.userId);
    Object.assign(found, await observe(change, stage, () => purgeAccounts(change, accounts)));
  } else {
    const { primaryUserId: primaryId, secondaryUserId: secondaryId, keep } = input;
    const accounts = bySide(input, await lockAccounts(change, [primaryId, secondaryId]), ({ id }) => id);
    const obstacles = await findObstacles(tx, accounts, now);
    found.notes.push(...obstacles.map((obstacle) => `A real merge could not start now. ${obstacle}`));
    const choices = Object.fromEntries(
      tables.filter(({ merge }) => merge === "ask").map(({ key }) => [key, keep]),
    );
    const both = { ...stage, people: [...stage.people, ...(await withAbsorbed(primaryId)).people] };
    Object.assign(
      found,
      await observe(change, both, () =>
        mergeHostData(change, randomUUID(), { primaryId, secondaryId, choices }),
      ),
    );
  }

  const exported = tables.filter((table) => table.export !== false);
  const { traces, unsearched } = await findTraces(tx, stage, (shape) =>
    input.kind === "export" ? sql`${isTheirs(exported, shape, stage.people)} is not true` : sql`true`,
  );
  Object.assign(found, { traces, unsearched: [...unreadable, ...unsearched] });
}

/** What the real job would record as its cause. Anything else is a fault of Keyfold's, or of the connection. */
function toRefusal(error: unknown): Findings["refusal"] {
  if (error instanceof HostDataError || error instanceof KeyfoldError) {
    const { table } = error.details;
    return { reason: error.reason, message: error.message, table: typeof table === "string" ? table : null };
  }
  if (!/^(?:2|4|55|P0)/.test(databaseFailure(error)?.code ?? "")) throw error;
  return { reason: "database_error", message: explainFailure(error), table: null };
}

/** Runs the real engine and rolls it back. Only its audit row remains, which is committed first. */
export async function rehearse(caller: Caller, actor: Actor, input: RehearsalInput): Promise<Rehearsal> {
  const { kind } = input;
  const userIds = kind === "merge" ? [input.primaryUserId, input.secondaryUserId] : [input.userId];
  if (new Set(userIds).size < userIds.length)
    throw invalidInput("secondaryUserId", "must be another account");
  const auditId = await transact(caller, actor, async (change) => {
    const accounts = await lockAccounts(change, userIds);
    if (accounts.length < userIds.length) throw new KeyfoldError("not_found");
    if (accounts.some(({ status }) => status === "merged" || status === "erased"))
      throw new KeyfoldError("account_not_active", {
        message: "This account was merged into another, or erased.",
      });
    const auditIds = [];
    for (const id of userIds)
      auditIds.push(await audit(change, "privacy.rehearsed", userTarget(id), { kind }));
    return Math.min(...auditIds);
  });

  const unmapped = await readUnmappedTables(caller.db, caller.config);
  const found: Findings = {
    kind,
    refusal: null,
    files: [],
    changes: [],
    others: [],
    traces: [],
    unsearched: [],
    unmapped,
    notes: [],
  };
  await transact(caller, actor, async (change) => {
    await perform(caller, change, input, found);
    change.tx.rollback();
  }).catch((error: unknown) => {
    if (!(error instanceof TransactionRollbackError)) found.refusal = toRefusal(error);
  });
  return { ...found, notes: kind === "export" ? found.notes : [...found.notes, callsOut], auditId };
}

export const rehearseProcedure = operatorProcedure("privacy:manage")
  .input(rehearsalInput)
  .output(rehearsalOutput)
  .mutation(({ ctx, input }) => rehearse(ctx, ctx.actor, input));
