import { databaseFailure } from "@keyfold/db";
import { HostDataError } from "@keyfold/host-data/host-data-error";
import { readUnmappedTables } from "@keyfold/host-data/map/unmapped-tables";
import { sql, TransactionRollbackError } from "drizzle-orm";
import { type Actor, type Caller, type Change, transact } from "../../../base/change";
import { explainFailure } from "../../../base/errors/job-failure";
import { invalidInput, KeyfoldError } from "../../../base/errors/keyfold-error";
import { operatorProcedure } from "../../../identity/guards/operator-procedures";
import { audit, userTarget } from "../../../records/audit/audit";
import { lockAccounts } from "../../merge/merge-store";
import { type Findings, perform } from "./perform";
import { type Rehearsal, type RehearsalInput, rehearsalInput, rehearsalOutput } from "./rehearsal";

const callsOut =
  "A trigger or hook that calls out of the database, such as to object storage, is not rolled back. Nor is a sequence.";

const lostToAnotherWriter = ["55P03", "40P01", "40001"];
const tableInUse = "55006";

/** Throws if the failure is the rehearsal's own, and so says nothing about the real thing. */
function requireVerdict(error: unknown): void {
  const code = databaseFailure(error)?.code ?? "";
  if (lostToAnotherWriter.includes(code))
    throw new KeyfoldError("host_table_busy", { details: { retryAfterSeconds: 2 } });
  if (code === tableInUse)
    throw new KeyfoldError("invalid_input", {
      message:
        "A hook or trigger alters or truncates a table, which a rehearsal cannot watch. Nothing was changed.",
    });
}

/** What the real job would record as its cause. Anything else is a fault of Keyfold's, or of the connection. */
function toRefusal(error: unknown): Rehearsal["refusal"] {
  requireVerdict(error);
  if (error instanceof HostDataError || error instanceof KeyfoldError) {
    const { table } = error.details;
    return { reason: error.reason, message: error.message, table: typeof table === "string" ? table : null };
  }
  const code = databaseFailure(error)?.code;
  if (!code || /^(?:08|53|57|58|XX)/.test(code)) throw error;
  return { reason: "database_error", message: explainFailure(error), table: null };
}

async function record(change: Change, input: RehearsalInput): Promise<number> {
  const { kind } = input;
  const userIds = kind === "merge" ? [input.primaryUserId, input.secondaryUserId] : [input.userId];
  if (new Set(userIds).size < userIds.length)
    throw invalidInput("secondaryUserId", "must be another account");
  const accounts = await lockAccounts(change, userIds);
  if (accounts.length < userIds.length) throw new KeyfoldError("not_found");
  if (accounts.some(({ status }) => status === "merged" || status === "erased"))
    throw new KeyfoldError("account_not_active", {
      message: "This account was merged into another, or erased.",
    });
  const auditIds = [];
  for (const id of userIds) auditIds.push(await audit(change, "privacy.rehearsed", userTarget(id), { kind }));
  return Math.min(...auditIds);
}

/** Runs the real engine and rolls it back. Only its audit row remains, which is committed first. */
export async function rehearse(caller: Caller, actor: Actor, input: RehearsalInput): Promise<Rehearsal> {
  const { kind } = input;
  const auditId = await transact(caller, actor, (change) => record(change, input));
  const unmapped = await readUnmappedTables(caller.db, caller.config);
  const notes: string[] = [];
  let found: Findings = {};
  await transact(caller, actor, async (change) => {
    // The app's own writes must not queue for long behind work that will be thrown away.
    await change.tx.execute(sql`set local lock_timeout = '900ms'`);
    found = await perform(caller, change, input, notes);
    change.tx.rollback();
  }).catch((error: unknown) => {
    if (!(error instanceof TransactionRollbackError)) found = { refusal: toRefusal(error) };
  });
  if (kind !== "export") notes.push(callsOut);
  const nothing = {
    refusal: null,
    files: [],
    shared: [],
    changes: [],
    others: [],
    traces: [],
    unsearched: [],
  };
  return { kind, ...nothing, ...found, unmapped, notes, auditId };
}

export const rehearseProcedure = operatorProcedure("privacy:manage")
  .input(rehearsalInput)
  .output(rehearsalOutput)
  .mutation(({ ctx, input }) => rehearse(ctx, ctx.actor, input));
