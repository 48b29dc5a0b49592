import type { Services } from "../../../base/services";
import { readRegistry } from "../../../base/tables/registry";
import { checkAccess } from "./check-access";
import { checkDeclarations } from "./check-declarations";
import { checkForeignKeys } from "./check-foreign-keys";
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

/** Reads the catalogue and the config, and changes nothing. */
export async function diagnose({ db, config }: Services): Promise<Diagnosis> {
  const registry = await readRegistry(db, config);
  const hostTables = registry.tables.filter(({ own }) => !own);

  const findings = [
    ...(await checkDeclarations(db, registry)),
    ...(await checkForeignKeys(db, registry.tables)),
  ];
  for (const table of hostTables) findings.push(...(await checkAccess(db, table)));
  if (config.onCall.length === 0) findings.push(nobodyOnCall);

  const problems = findings.filter(({ severity }) => severity === "problem");
  return {
    healthy: problems.length === 0,
    tables: [...new Set(hostTables.map(({ name }) => name))],
    findings: [...problems, ...findings.filter(({ severity }) => severity === "warning")],
  };
}
