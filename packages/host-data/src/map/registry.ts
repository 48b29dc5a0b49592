import type { Executor } from "@keyfold/db";
import { checkDeclaration } from "./check-declaration";
import { type Declaration, parseTableName, writeTableName } from "./declaration";
import { readShapes, readUserReferences, type TableShape } from "./read-catalogue";

/** A declaration that fits its table. A table that is declared for two columns appears twice. */
export interface UserTable extends Omit<Declaration, "table">, TableShape {
  /** With its schema, as a declaration writes it. */
  name: string;
  /** Whether it is Keyfold's rather than the host app's. */
  own: boolean;
}

export interface TableProblem {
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

export interface Declarations {
  /** Keyfold's own tables that refer to an account. */
  ownTables: Declaration[];
  tables: Declaration[];
}

export const hiddenRows = (table: string): string =>
  `Row-level security hides rows of ${table} from Keyfold's database user, which needs BYPASSRLS.`;

/** Reads the catalogue afresh, since the host app migrates its tables while Keyfold runs. */
export async function readMap(executor: Executor, { ownTables, tables }: Declarations): Promise<Registry> {
  const declared = [...ownTables, ...tables].map((declaration) => ({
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
