import type { Executor } from "@keyfold/db";
import { readMap, type Registry, type TableProblem, type UserTable } from "@keyfold/host-data/map/registry";
import type { Config } from "../config/config";
import { KeyfoldError, SetupError } from "../errors/keyfold-error";
import type { Services } from "../services";
import { ownTables } from "./own-tables";

export function readRegistry(executor: Executor, config: Config): Promise<Registry> {
  const { tables, appUsers, emails, hooks } = config;
  return readMap(executor, { ownTables, tables, appUsers, emails, hooks });
}

function refuseProblems(problems: TableProblem[]): void {
  const [first] = problems;
  if (!first) return;
  throw new KeyfoldError("undeclared_table", {
    message: problems.map(({ message }) => message).join(" "),
    details: { table: first.table },
  });
}

/** For work that moves or destroys an account's rows: it must know of them all, or it refuses. */
export async function requireCompleteRegistry(executor: Executor, config: Config): Promise<UserTable[]> {
  const { tables, problems } = await readRegistry(executor, config);
  refuseProblems(problems);
  return tables;
}

/** For work that can do without an undeclared table, but must honour every declaration that was made. */
export async function requireFittingRegistry(executor: Executor, config: Config): Promise<Registry> {
  const registry = await readRegistry(executor, config);
  refuseProblems(registry.problems.filter(({ kind }) => kind === "misdeclared"));
  return registry;
}

/** A wrong declaration stops the start. A missing one only warns, so that a host's migration cannot stop sign-in. */
export async function checkRegistryAtStart({ db, config, log }: Services): Promise<void> {
  const { problems } = await readRegistry(db, config);
  const wrong = problems.find(({ kind }) => kind === "misdeclared");
  if (wrong) throw new SetupError(wrong.message);
  for (const { table, message } of problems)
    log.warn({ table }, `${message} Until then, merge, purge and ghost reset refuse. Run keyfold doctor.`);
}
