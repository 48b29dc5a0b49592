import type { Executor } from "@keyfold/db";
import type { Config } from "../config";
import { KeyfoldError, SetupError } from "../errors/keyfold-error";
import type { Services } from "../services";
import { checkDeclaration } from "./check-declaration";
import { type Declaration, parseTableName, writeTableName } from "./declaration";
import { ownTables } from "./own-tables";
import { readShapes, readUserReferences, type TableShape } from "./read-catalogue";

/** A declaration that fits its table. A table that is declared for two columns appears twice. */
export interface UserTable extends Omit<Declaration, "table">, TableShape {
  /** With its schema, as a declaration writes it. */
  name: string;
  /** Whether it is Keyfold's rather than the host app's. */
  own: boolean;
}

interface TableProblem {
  table: string;
  column: string;
  /** A foreign key to `keyfold.users` with no declaration, a declaration that does not fit, or rows out of sight. */
  kind: "undeclared" | "misdeclared" | "no_access";
  message: string;
}

export interface Registry {
  tables: UserTable[];
  problems: TableProblem[];
}

export const hiddenRows = (table: string): string =>
  `Row-level security hides rows of ${table} from Keyfold's database user, which needs BYPASSRLS.`;

/** Reads the catalogue afresh, since the host app migrates its tables while Keyfold runs. */
export async function readRegistry(executor: Executor, config: Config): Promise<Registry> {
  const declared = [...ownTables, ...config.tables].map((declaration) => ({
    declaration,
    ...parseTableName(declaration.table),
  }));
  const shapes = await readShapes(
    executor,
    declared.map(({ schema, table }) => ({ schema, table })),
  );
  const registry: Registry = { tables: [], problems: [] };
  const seen = new Set<string>();
  const keyOf = (name: string, column: string): string => JSON.stringify([name, column]);

  for (const { declaration, schema, table } of declared) {
    const [name, column] = [writeTableName(schema, table), declaration.userColumn];
    const own = ownTables.includes(declaration);
    const shape = shapes.find((candidate) => candidate.schema === schema && candidate.table === table);
    const causes = shape
      ? checkDeclaration(declaration, shape)
      : ["there is no such table (letter case counts)"];
    if (schema === "keyfold" && !own) causes.push("it is Keyfold's own");
    else if (seen.has(keyOf(name, column))) causes.push(`it is declared twice for "${column}"`);
    seen.add(keyOf(name, column));

    if (shape && causes.length === 0) {
      registry.tables.push({ ...declaration, ...shape, name, own });
      if (shape.filtered && !registry.problems.some((problem) => problem.table === name))
        registry.problems.push({ table: name, column, kind: "no_access", message: hiddenRows(name) });
    } else {
      const message = `The declaration of ${name} does not fit: ${causes.join("; ")}.`;
      registry.problems.push({ table: name, column, kind: "misdeclared", message });
    }
  }

  for (const { schema, table, column, toId } of await readUserReferences(executor)) {
    const name = writeTableName(schema, table);
    if (toId && seen.has(keyOf(name, column))) continue;
    const remedy = toId ? "is not declared in `tables`" : "must refer to its id instead";
    const message = `${name} refers to keyfold.users by "${column}", and ${remedy}.`;
    registry.problems.push({ table: name, column, kind: "undeclared", message });
  }
  return registry;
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
