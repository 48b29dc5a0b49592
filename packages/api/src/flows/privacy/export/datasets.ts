import { auditLog, type Transaction, users } from "@keyfold/db";
import { type Dataset, type Field, listExportedRows } from "@keyfold/host-data/export/exported-rows";
import { inArray, type SQL, sql } from "drizzle-orm";
import type { Services } from "../../../base/services";
import { readPeople } from "../../../base/tables/people";
import { requireFittingRegistry } from "../../../base/tables/registry";
import { concernsAccounts, doneBy, safeDetails } from "../activity/own-history";

const column = (name: string): SQL => sql`${sql.identifier(name)}`;
const field = (name: string, baseType: string, value = column(name)): Field => ({ name, baseType, value });

function profile(userIds: string[]): Dataset {
  return {
    path: "profile",
    label: "Profile",
    fields: [
      ...["id", "email", "display_name", "role", "status", "source", "external_id", "language"].map((name) =>
        field(name, "text"),
      ),
      ...["created_at", "email_verified_at", "enrolled_at", "restricted_until"].map((name) =>
        field(name, "timestamptz"),
      ),
    ],
    source: sql`${users} where ${inArray(users.id, userIds)}`,
    order: [column("created_at"), column("id")],
  };
}

function activity(userIds: string[]): Dataset {
  return {
    path: "activity",
    label: "Activity",
    fields: [
      field("at", "timestamptz"),
      field("action", "text"),
      field("by", "text", doneBy(userIds)),
      field("details", "jsonb", safeDetails),
    ],
    source: sql`${auditLog} where ${concernsAccounts(userIds)}`,
    order: [column("at"), column("id")],
  };
}

/** Tables may differ only in letter case or punctuation, which a file system or a file name would not tell apart. */
function withUniquePaths(datasets: Dataset[]): Dataset[] {
  const taken = new Set<string>();
  return datasets.map((dataset) => {
    let path = dataset.path;
    for (let copy = 2; taken.has(path.toLowerCase()); copy++) path = `${dataset.path}-${copy}`;
    taken.add(path.toLowerCase());
    return { ...dataset, path };
  });
}

/** Everything that is exported of a person, who may hold several accounts. */
export async function listDatasets(
  tx: Transaction,
  { config, keyring }: Pick<Services, "config" | "keyring">,
  userIds: string[],
): Promise<Dataset[]> {
  // Leaving out a table that was promised would pass an incomplete copy off as whole.
  const registry = await requireFittingRegistry(tx, config);
  const people = await readPeople({ tx, keyring }, registry.tables, userIds);
  return withUniquePaths([
    profile(userIds),
    activity(userIds),
    ...(await listExportedRows(tx, registry, people)),
  ]);
}
