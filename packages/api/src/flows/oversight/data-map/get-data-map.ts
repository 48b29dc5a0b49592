import { readSchema } from "@keyfold/host-data/draft/read-schema";
import { toSource } from "@keyfold/host-data/draft/to-source";
import { erasePolicies, mergePolicies } from "@keyfold/host-data/map/declaration";
import { readForeignKeys } from "@keyfold/host-data/map/foreign-keys";
import { isIgnored } from "@keyfold/host-data/map/is-ignored";
import { covers } from "@keyfold/host-data/map/read-catalogue";
import { nameOf } from "@keyfold/host-data/map/row-sql";
import { readUnmappedTables } from "@keyfold/host-data/map/unmapped-tables";
import { findAppUsers, holdsId, relationOf, type UserTable } from "@keyfold/host-data/map/user-table";
import { z } from "zod";
import { noInput } from "../../../base/schemas/inputs";
import type { Services } from "../../../base/services";
import { readRegistry } from "../../../base/tables/registry";
import { operatorProcedure } from "../../../identity/guards/operator-procedures";

const accounts = "keyfold.users";

const declarationView = z.object({
  key: z.string(),
  by: z.enum(["account", "appUser", "email", "row", "through", "referencedBy", "link"]),
  column: z.string(),
  /** The table at the other end. */
  from: z.string(),
  where: z.string().nullable(),
  owns: z.boolean(),
  exported: z.boolean(),
  omitted: z.array(z.string()),
  erase: z.enum(erasePolicies),
  /** Null where no column holds an id, so that a merge has nothing to rewrite. */
  merge: z.enum(mergePolicies).nullable(),
});

const tableView = z.object({
  name: z.string(),
  state: z.enum(["declared", "unmapped", "ignored"]),
  /** The table before it on a shortest path from the account. Null if there is no path, or it is ignored. */
  parent: z.string().nullable(),
  declarations: z.array(declarationView),
  problems: z.array(z.string()),
});

const dataMap = z.object({ root: z.string(), tables: z.array(tableView) });

function viewDeclaration(table: UserTable, person: string): z.output<typeof declarationView> {
  const { key, finder, userColumn, where, owns, erase, merge, appUsers } = table;
  const relation = relationOf(table);
  const link = typeof appUsers?.link === "object" ? appUsers.link.column : userColumn;
  return {
    key,
    by: appUsers ? "link" : finder.by,
    column: appUsers
      ? link
      : finder.by === "referencedBy"
        ? (finder.columns[0]?.there ?? userColumn)
        : userColumn,
    from: relation ? nameOf(relation.shape) : finder.by === "appUser" && !appUsers ? person : accounts,
    where: Object.keys(where).length > 0 ? toSource(where) : null,
    owns,
    exported: owns && table.export !== false,
    omitted: typeof table.export === "object" ? table.export.omit : [],
    erase,
    merge: holdsId(table) ? merge : null,
  };
}

/** Breadth first, by the strongest kind of edge that reaches each table. */
function findParents(edgesByStrength: { from: string; to: string }[][]): Map<string, string> {
  const parents = new Map<string, string>();
  for (const edges of edgesByStrength.map((_, kinds) => edgesByStrength.slice(0, kinds + 1).flat())) {
    const reached = new Set([accounts, ...parents.keys()]);
    for (const name of reached)
      for (const { to } of edges.filter(({ from, to }) => from === name && !reached.has(to))) {
        parents.set(to, name);
        reached.add(to);
      }
  }
  return parents;
}

async function readDataMap({ db, config }: Services): Promise<z.output<typeof dataMap>> {
  const registry = await readRegistry(db, config);
  const declared = registry.tables.filter(({ own }) => !own);
  const person = findAppUsers(declared)?.name ?? accounts;
  const views = declared.map((table) => ({ to: table.name, ...viewDeclaration(table, person) }));
  const unmapped = await readUnmappedTables(db, config);
  const schema = (await readSchema(db)).filter(({ name }) => name !== accounts);
  const keys = (await readForeignKeys(db)).flatMap(({ child, parent }) => {
    const to = schema.find((table) => covers(table, child))?.name;
    return to && unmapped.includes(to) ? { from: nameOf(parent), to } : [];
  });
  const parents = findParents([views.filter(({ owns }) => owns), views, keys]);

  const roots = schema.filter(({ ancestors }) => ancestors.length === 0);
  const names = [...declared, ...roots]
    .map(({ name }) => name)
    .concat(
      unmapped,
      registry.problems.map(({ table }) => table),
    );
  return {
    root: accounts,
    tables: [...new Set(names)].sort().map((name) => {
      const declarations = views.filter(({ to }) => to === name);
      const problems = registry.problems.filter(({ table }) => table === name).map(({ message }) => message);
      // A declaration that hangs from one that does not fit is left out of the map, and its table is not covered.
      const isLeftOut = isIgnored(config.ignore, name) && problems.length === 0;
      const state = declarations.length > 0 ? "declared" : isLeftOut ? "ignored" : "unmapped";
      return { name, state, parent: parents.get(name) ?? null, declarations, problems };
    }),
  };
}

export const getDataMap = operatorProcedure("overview:read")
  .input(noInput)
  .output(dataMap)
  .query(({ ctx }) => readDataMap(ctx));
