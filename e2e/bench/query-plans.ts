import type { Database } from "@keyfold/db";
import { drizzle } from "drizzle-orm/postgres-js";

interface PlanNode {
  "Node Type": string;
  "Relation Name"?: string;
  "Index Name"?: string;
  "Actual Rows": number;
  "Actual Loops": number;
  "Rows Removed by Filter"?: number;
  "Rows Removed by Index Recheck"?: number;
  Plans?: PlanNode[];
}

export interface Reading {
  /** Rows taken from large tables, whether they were kept or not. */
  rows: number;
  indexes: string[];
  /** Large tables that were scanned in sequence, or a fifth of which was read through an index. */
  scanned: string[];
}

const largeTableRows = 10_000;
const flatten = (node: PlanNode): PlanNode[] => [node, ...(node.Plans ?? []).flatMap(flatten)];

function rowsRead(node: PlanNode): number {
  const removed = (node["Rows Removed by Filter"] ?? 0) + (node["Rows Removed by Index Recheck"] ?? 0);
  return Math.round((node["Actual Rows"] + removed) * node["Actual Loops"]);
}

/** A `db` to hand to the rules, and a way to learn how Postgres ran the queries that some work sent through it. */
export async function watchPlans({ $client: sql }: Database): Promise<{
  db: Database;
  explain(work: () => Promise<unknown>): Promise<Reading>;
}> {
  const tables = await sql<{ name: string; size: number }[]>`
    select relname as name, reltuples as size from pg_class where relkind = 'r' and reltuples >= ${largeTableRows}`;
  const sizes = new Map(tables.map(({ name, size }) => [name, size]));
  let sent: [query: string, parameters: unknown[]][] | undefined;

  async function explain(work: () => Promise<unknown>): Promise<Reading> {
    const queries: NonNullable<typeof sent> = (sent = []);
    await work().finally(() => (sent = undefined));

    const nodes: PlanNode[] = [];
    for (const [query, parameters] of queries.filter(([text]) => /^\s*\(?(select|with)\b/i.test(text))) {
      const [row] = await sql.unsafe(`explain (analyze, format json) ${query}`, parameters as never[]);
      nodes.push(...flatten(row?.["QUERY PLAN"][0].Plan).filter((node) => node["Actual Loops"] > 0));
    }
    const large = nodes.filter((node) => sizes.has(node["Relation Name"] ?? ""));
    const scans = large.filter(
      (node) =>
        node["Node Type"] === "Seq Scan" ||
        rowsRead(node) > (sizes.get(node["Relation Name"] ?? "") ?? 0) / 5,
    );
    return {
      rows: large.reduce((sum, node) => sum + rowsRead(node), 0),
      indexes: [...new Set(large.flatMap(flatten).flatMap((node) => node["Index Name"] ?? []))],
      scanned: scans.map((node) => `${node["Relation Name"]} (${node["Node Type"]}, ${rowsRead(node)} rows)`),
    };
  }

  const logger = { logQuery: (query: string, parameters: unknown[]) => void sent?.push([query, parameters]) };
  return { db: drizzle(sql, { logger }), explain };
}
