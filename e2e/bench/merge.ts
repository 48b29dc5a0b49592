import { parseArgs } from "node:util";
import { type ConfigInput, configSchema } from "@keyfold/api";
import { rowMerge } from "../../packages/api/src/testing/row-merge";
import { type Bench, describeMachine, signUp, withBench } from "./bench-keyfold";
import { type Measure, measure, measureMerge } from "./measure-merge";

const { values: options, positionals } = parseArgs({
  options: { only: { type: "string", default: "" } },
  allowPositionals: true,
});
const sizes = positionals.length > 0 ? positionals.map(Number) : [100_000, 1_000_000];

/** SQL in which `:P` and `:S` stand for the two accounts' ids. */
interface Shape {
  name: string;
  tables: NonNullable<ConfigInput["tables"]>;
  seed(rows: number): string;
  /** Untimed, since a bare UPDATE would fail on the rows that collide. */
  clearTheWay?: string;
  bare: string;
  /** Counts the rows that are the secondary's. */
  held: string;
}

const moving = (table: string, userColumn = "user_id") =>
  ({ table, userColumn, merge: "move", erase: "delete" }) as const;

const shapes: Shape[] = [
  {
    name: "Orders and tags",
    tables: [moving("orders"), moving("tags")],
    seed: (rows) => `
      create table orders as select n::bigint as id, :S as user_id, n / 100.0 as total, md5(n::text) as note
        from generate_series(1, ${rows * 0.9}) n;
      create table tags as select :S as user_id, 'tag ' || n as name from generate_series(1, ${rows * 0.1}) n
        union all select :P, 'tag ' || n from generate_series(100, ${rows * 0.1}, 100) n;
      alter table orders add primary key (id), add foreign key (user_id) references keyfold.users;
      alter table tags add primary key (user_id, name), add foreign key (user_id) references keyfold.users;
      create index on orders (user_id)`,
    clearTheWay: "delete from tags where user_id = :P",
    bare: "update orders set user_id = :P where user_id = :S; update tags set user_id = :P where user_id = :S",
    held: "select from orders where user_id = :S union all select from tags where user_id = :S",
  },
  {
    name: "Two user columns",
    tables: [moving("papers"), { ...moving("papers", "editor_id"), owns: false }],
    seed: (rows) => `
      create table papers as select n::bigint as id, :S as user_id, :S as editor_id, md5(n::text) as title from generate_series(1, ${rows}) n;
      alter table papers add primary key (id), add foreign key (user_id) references keyfold.users,
        add foreign key (editor_id) references keyfold.users;
      create index on papers (user_id)`,
    bare: "update papers set user_id = :P, editor_id = :P where user_id = :S",
    held: "select from papers where user_id = :S and editor_id = :S",
  },
  {
    name: "A duplicate's dependents",
    tables: [moving("inboxes"), moving("notes")],
    seed: (rows) => `
      create table inboxes (id int primary key, user_id uuid unique references keyfold.users);
      insert into inboxes values (1, :P), (2, :S);
      create table notes as select n::bigint as id, 2 as inbox_id, :S as user_id, md5(n::text) as body from generate_series(1, ${rows}) n;
      alter table notes add primary key (id), add foreign key (user_id) references keyfold.users,
        add foreign key (inbox_id) references inboxes on delete cascade;
      create index on notes (user_id); create index on notes (inbox_id)`,
    bare: "update notes set user_id = :P, inbox_id = 1 where user_id = :S; delete from inboxes where id = 2",
    held: "select from notes where user_id = :S and inbox_id = 2",
  },
];

async function compare(bench: Bench, shape: Shape, rows: number): Promise<string[]> {
  const name = `${shapes.indexOf(shape)}-${rows}@example.com`;
  const [primary, secondary] = [
    await signUp(bench, `primary${name}`),
    await signUp(bench, `secondary${name}`),
  ];
  const run = (text: string) =>
    bench.db.$client.unsafe(
      text.replaceAll(":P", `'${primary.id}'::uuid`).replaceAll(":S", `'${secondary.id}'::uuid`),
    );
  async function seed(): Promise<void> {
    await run(`drop schema public cascade; create schema public; ${shape.seed(rows)}`);
    await run("vacuum analyze");
    await run("checkpoint");
  }
  async function expectHeld(wanted: number): Promise<void> {
    const [held] = await run(`select count(*)::int as rows from (${shape.held}) held`);
    if (held?.rows !== wanted) throw new Error(`The secondary holds ${held?.rows} rows, not ${wanted}`);
  }

  bench.services.config = configSchema.parse({ tables: shape.tables });
  await seed();
  if (shape.clearTheWay) await run(shape.clearTheWay);
  const bare = await measure(bench, () => run(shape.bare));
  await seed();
  const { mergeId, preview, engine } = await measureMerge(bench, primary, secondary);
  await expectHeld(0);
  await run("vacuum analyze");
  const pair = { primaryId: primary.id, secondaryId: secondary.id, choices: {} };
  const reversal = await measure(bench, rowMerge(bench, mergeId, pair).reverse);
  await expectHeld(rows);

  const time = ({ seconds }: Measure): string => `${seconds.toFixed(1)} s`;
  const ratio = (of: "seconds" | "cpuSeconds"): string =>
    bare[of] > 0 ? `${(engine[of] / bare[of]).toFixed(2)}×` : "";
  const memory = `${engine.addedMiB.toFixed(1)} MiB`;
  return [
    time(bare),
    time(engine),
    ratio("seconds"),
    ratio("cpuSeconds"),
    memory,
    time(preview),
    time(reversal),
  ];
}

await withBench(async (bench) => {
  console.log(`${await describeMachine(bench.db)}\n`);
  console.log(
    "| Data | Rows | Bare UPDATEs | Merge | Ratio | By Postgres's CPU | Node's memory added | Preview | Reversal |",
  );
  console.log(`|:--|${"--:|".repeat(8)}`);
  for (const shape of shapes.filter(({ name }) => name.includes(options.only)))
    for (const rows of sizes)
      console.log(
        `| ${[shape.name, rows.toLocaleString("en"), ...(await compare(bench, shape, rows))].join(" | ")} |`,
      );
});
