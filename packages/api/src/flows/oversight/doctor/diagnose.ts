import { readSchema } from "@keyfold/host-data/draft/read-schema";
import { readUnmappedTables } from "@keyfold/host-data/map/unmapped-tables";
import type { Services } from "../../../base/services";
import { readRegistry } from "../../../base/tables/registry";
import { checkAccess } from "./check-access";
import { checkDeclarations } from "./check-declarations";
import { checkForeignKeys } from "./check-foreign-keys";
import { checkExport } from "./check-export";
import { checkWrites } from "./check-writes";
import type { Finding } from "./finding";

export interface Diagnosis {
  /** Whether there are warnings at most. */
  healthy: boolean;
  /** The host tables whose declarations fit. */
  tables: string[];
  /** Problems first. */
  findings: Finding[];
}

const nobodyOnCall: Finding = {
  severity: "warning",
  kind: "no_on_call",
  message: "No on-call address is set, so a breach pages only the superadmins' own mailboxes.",
  remedy: 'onCall: ["security@example.com"],',
};

const toUnmapped = (table: string): Finding => ({
  severity: "warning",
  kind: "unmapped",
  table,
  message: `Nothing declares or ignores ${table}, so export, erasure and merge do not cover it.`,
  remedy: `ignore: [${JSON.stringify(table)}],`,
});

/** Reads the catalogue and the config, and changes nothing. */
export async function diagnose({ db, config }: Services): Promise<Diagnosis> {
  const registry = await readRegistry(db, config);
  const hostTables = registry.tables.filter(({ own }) => !own);

  const schema = await readSchema(db);

  const found = [
    ...(await checkDeclarations(db, registry, { schema, ignore: config.ignore })),
    ...(await checkForeignKeys(db, registry.tables)),
    ...hostTables.flatMap(checkExport),
    ...(await checkWrites(db, hostTables, schema)),
  ];
  for (const table of hostTables) found.push(...(await checkAccess(db, table)));
  const unmapped = await readUnmappedTables(db, config);
  found.push(
    ...unmapped
      .filter((name) => !found.some(({ table, kind }) => table === name && kind === "undeclared"))
      .map(toUnmapped),
  );

  // Several declarations of one table can each find the same thing.
  const findings = [...new Map(found.map((finding) => [finding.message, finding])).values()];
  if (config.onCall.length === 0) findings.push(nobodyOnCall);

  const problems = findings.filter(({ severity }) => severity === "problem");
  return {
    healthy: problems.length === 0,
    tables: [...new Set(hostTables.map(({ name }) => name))],
    findings: [...problems, ...findings.filter(({ severity }) => severity === "warning")],
  };
}
