import { randomUUID } from "node:crypto";
import type { Person } from "@keyfold/host-data/map/held-values";
import { rehearseWrites } from "@keyfold/host-data/rehearse/rehearse-writes";
import { reviewExport } from "@keyfold/host-data/rehearse/review-export";
import { readStage, type Stage } from "@keyfold/host-data/rehearse/stage";
import type { Caller, Change } from "../../../base/change";
import { absorbedUserIds } from "../../../base/queries/merge-redirects";
import { readPeople } from "../../../base/tables/people";
import { readRegistry } from "../../../base/tables/registry";
import { lockPerson } from "../../../identity/erasure/lock-person";
import { purgeAccounts } from "../../../identity/erasure/purge-accounts";
import { mergeHostData } from "../../merge/engine/merge-host-data";
import { findObstacles } from "../../merge/find-obstacles";
import { bySide, lockAccounts } from "../../merge/merge-store";
import { writeArchiveIn } from "../../privacy/export/write-archive";
import type { Rehearsal, RehearsalInput } from "./rehearsal";

export type Findings = Partial<Omit<Rehearsal, "notes">>;

interface Performance {
  change: Change;
  stage: Stage;
  /** Grows as the work goes on, so that a refusal keeps what was noted before it. */
  notes: string[];
}

/** The account with those that were merged into it. */
async function readPerson(
  { change, stage, notes }: Performance,
  userId: string,
  which = "This",
): Promise<Person[]> {
  const { tx, config } = change;
  const people = await readPeople(change, stage.tables, [userId, ...(await absorbedUserIds(tx, userId))]);
  if (config.appUsers && people.every(({ appUser }) => appUser === null))
    notes.push(`${which} account is linked to no row of ${config.appUsers.table}.`);
  return people;
}

async function performExport(caller: Caller, performance: Performance, userId: string): Promise<Findings> {
  const { change, stage } = performance;
  const people = await readPerson(performance, userId);
  const written = await writeArchiveIn(change.tx, caller, userId, () => Promise.resolve());
  const files = written.flatMap(({ table, ...file }) =>
    table && !table.startsWith("keyfold.") ? { table, ...file } : [],
  );
  return { files, ...(await reviewExport(change.tx, stage, people)) };
}

async function performErasure(performance: Performance, userId: string): Promise<Findings> {
  const { change, stage } = performance;
  const accounts = await lockPerson(change, userId);
  const leaving = await readPerson(performance, userId);
  return rehearseWrites(change.tx, stage, { leaving }, () => purgeAccounts(change, accounts));
}

async function performMerge(
  performance: Performance,
  input: RehearsalInput & { kind: "merge" },
): Promise<Findings> {
  const { change, stage, notes } = performance;
  const { primaryUserId: primaryId, secondaryUserId: secondaryId, keep } = input;
  const accounts = bySide(input, await lockAccounts(change, [primaryId, secondaryId]), ({ id }) => id);
  for (const obstacle of await findObstacles(change.tx, accounts, change.now))
    notes.push(`A real merge could not start now. ${obstacle}`);
  const staying = await readPerson(performance, primaryId, "The primary");
  const leaving = await readPerson(performance, secondaryId, "The secondary");
  const asked = stage.tables.filter(({ merge }) => merge === "ask");
  const choices = Object.fromEntries(asked.map(({ key }) => [key, keep]));
  return rehearseWrites(change.tx, stage, { leaving, staying }, () =>
    mergeHostData(change, randomUUID(), { primaryId, secondaryId, choices }),
  );
}

/** Runs the real thing in a transaction that the caller must roll back. */
export async function perform(
  caller: Caller,
  change: Change,
  input: RehearsalInput,
  notes: string[],
): Promise<Findings> {
  const { tables } = await readRegistry(change.tx, change.config);
  const performance = { change, stage: await readStage(change.tx, tables), notes };
  if (input.kind === "merge") return performMerge(performance, input);
  if (input.kind === "erase") return performErasure(performance, input.userId);
  return performExport(caller, performance, input.userId);
}
