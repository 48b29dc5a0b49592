import { system, transact } from "../../packages/api/src/base/change";
import { writeArchive } from "../../packages/api/src/flows/privacy/export/write-archive";
import { lockPerson } from "../../packages/api/src/identity/erasure/lock-person";
import { purgeAccounts } from "../../packages/api/src/identity/erasure/purge-accounts";
import { type Bench, describeMachine, signUp, withBench } from "./bench-keyfold";
import { measure, measureMerge } from "./measure-merge";

// The first size warms the process up, so that the others show what the rows cost.
const sizes = process.argv.length > 2 ? process.argv.slice(2).map(Number) : [10_000, 100_000, 1_000_000];

/**
 * Each account has one drive, so the two collide. The secondary's has folders of ten documents with ten versions each,
 * and one folder in ten is a duplicate too.
 */
const seed = (primary: string, secondary: string, versions: number): string => `
  drop schema public cascade; create schema public;
  create table drives (id int primary key, user_id uuid unique references keyfold.users);
  insert into drives values (1, '${primary}'), (2, '${secondary}');
  create table folders as select n as id, 2 as drive_id, 'folder ' || n as name from generate_series(1, ${versions / 100}) n
    union all select -n, 1, 'folder ' || n from generate_series(10, ${versions / 100}, 10) n;
  create table documents as select n as id, 1 + (n - 1) / 10 as folder_id, md5(n::text) as title from generate_series(1, ${versions / 10}) n;
  create table versions as select n as id, 1 + (n - 1) / 10 as document_id, md5(n::text) as body from generate_series(1, ${versions}) n;
  alter table folders add primary key (id), add unique (drive_id, name), add foreign key (drive_id) references drives;
  alter table documents add primary key (id), add foreign key (folder_id) references folders;
  alter table versions add primary key (id), add foreign key (document_id) references documents;
  create index on documents (folder_id); create index on versions (document_id); analyze`;

async function run(bench: Bench, versions: number): Promise<string[]> {
  const { services, db } = bench;
  const primary = await signUp(bench, `primary${versions}@example.com`);
  const secondary = await signUp(bench, `secondary${versions}@example.com`);
  await db.$client.unsafe(seed(primary.id, secondary.id, versions));
  async function expectVersions(wanted: number): Promise<void> {
    const [held] = await db.$client`select count(*)::int as rows from versions
      join documents on documents.id = document_id join folders on folders.id = folder_id where drive_id = 1`;
    if (held?.rows !== wanted) throw new Error(`The primary has ${held?.rows} versions, not ${wanted}`);
  }

  const { engine } = await measureMerge(bench, primary, secondary);
  await expectVersions(versions);
  let bytes = 0;
  const exported = await measure(bench, () =>
    writeArchive(services, primary.id, async (chunk) => void (bytes += chunk.length)),
  );
  // Each version's body is 16 random bytes, twice over, which no compression removes.
  if (bytes < versions * 32) throw new Error(`An export of ${bytes} bytes cannot hold every version`);
  const erased = await measure(bench, () =>
    transact(services, system, async (change) => purgeAccounts(change, await lockPerson(change, primary.id))),
  );
  await expectVersions(0);
  return [engine, exported, erased].map(
    ({ seconds, addedMiB }) => `${addedMiB.toFixed(1)} MiB, ${seconds.toFixed(1)} s`,
  );
}

const through = (table: string, column: string, parent: string) =>
  ({ table, through: { column, table: parent }, erase: "delete" }) as const;

await withBench(
  async (bench) => {
    console.log(
      `${await describeMachine(bench.db)}\n\n| Rows at the third level | Merge | Export | Erasure |\n|--:|--:|--:|--:|`,
    );
    for (const versions of sizes)
      console.log(`| ${[versions.toLocaleString("en"), ...(await run(bench, versions))].join(" | ")} |`);
  },
  {
    tables: [
      { table: "drives", userColumn: "user_id", merge: "move", erase: "delete" },
      through("folders", "drive_id", "drives"),
      through("documents", "folder_id", "folders"),
      through("versions", "document_id", "documents"),
    ],
  },
);
