import type { Executor } from "@keyfold/db";
import { findLinks, type Link } from "@keyfold/host-data/draft/find-links";
import { toSource } from "@keyfold/host-data/draft/to-source";
import type { SchemaTable } from "@keyfold/host-data/draft/read-schema";
import { suggestDeclarations } from "@keyfold/host-data/draft/suggest-declaration";
import { isIgnored } from "@keyfold/host-data/map/is-ignored";
import { covers, readShapes } from "@keyfold/host-data/map/read-catalogue";
import type { Registry, TableProblem } from "@keyfold/host-data/map/registry";
import { parseTableName, writeTableName } from "@keyfold/host-data/map/table-name";
import { findAppUsers } from "@keyfold/host-data/map/user-table";
import type { Finding } from "./finding";

/** The map's problems with a declaration to paste, and the columns that look like a user's but are not declared. */
export async function checkDeclarations(
  executor: Executor,
  registry: Registry,
  { schema: tables, ignore }: { schema: SchemaTable[]; ignore: string[] },
): Promise<Finding[]> {
  const appUsers = findAppUsers(registry.tables);
  const users = tables.find(({ name }) => name === (appUsers?.name ?? "keyfold.users"));
  if (!users)
    return registry.problems.map(({ table, kind, message }) => ({
      severity: "problem",
      kind,
      table,
      message,
    }));

  const schema = { tables, users, key: appUsers?.userColumn ?? "id" };
  const links = await findLinks(executor, schema);
  const suggest = suggestDeclarations(schema, links, appUsers?.placeholder !== undefined);
  const remedyFor = (link: Link | undefined): string | undefined =>
    link &&
    (suggest(link)
      .map((declaration) => `${toSource(declaration)},`)
      .join("\n") ||
      undefined);

  // A problem may name a partition, whose declaration is its root's.
  const shapes = await readShapes(
    executor,
    registry.problems.map(({ table }) => parseTableName(table)),
  );
  const isAbout = ({ table, column }: TableProblem, link: Link): boolean =>
    link.column === column &&
    shapes.some((shape) => writeTableName(shape.schema, shape.table) === table && covers(link.child, shape));
  const declarable = links.filter(
    ({ parent, references }) => parent.schema !== "keyfold" || references === "id",
  );
  const problems = registry.problems.map((problem): Finding => {
    const { table, kind, message } = problem;
    const link = kind === "undeclared" ? declarable.find((each) => isAbout(problem, each)) : undefined;
    return { severity: "problem", kind, table, message, remedy: remedyFor(link) };
  });

  const suspects = links.filter(
    (link) =>
      link.onDelete === "none" &&
      link.parent === users &&
      (appUsers !== undefined || !link.where) &&
      !isIgnored(ignore, link.child.name) &&
      !registry.tables.some((table) => covers(table, link.child) && table.userColumn === link.column) &&
      !registry.problems.some((problem) => isAbout(problem, link)),
  );
  const held = appUsers ? `keys of ${users.name}` : "account ids";
  return problems.concat(
    suspects.map((link) => ({
      severity: "warning",
      kind: "maybe_undeclared",
      table: link.child.name,
      message: `${link.child.name} has a column "${link.column}" with no foreign key. If it holds ${held}, export and erasure miss its rows until it is declared.`,
      remedy: remedyFor(link),
    })),
  );
}
