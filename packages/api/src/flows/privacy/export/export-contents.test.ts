import { parse } from "csv-parse/sync";
import { beforeAll, expect, test } from "vitest";
import { audit, userTarget } from "../../../records/audit/audit";
import { transact } from "../../../base/change";
import { dumpTables, type Person, useWorld } from "../../../testing";
import { exportOf } from "../../../testing/privacy";

const usual = { userColumn: "user_id", merge: "move", erase: "delete" } as const;
const world = useWorld({
  hostSchema: `
    create schema "Shop";
    create table "Shop"."Orders" (
      "Region" text, "No" bigint, "OwnerId" uuid references keyfold.users, total numeric(30,10), meta jsonb, scan bytea,
      placed timestamptz, ratio float8, sizes bigint[], internal_score int, primary key ("Region", "No"));
    create table "Shop"."../Lines" (
      "Region" text, "No" bigint, line int, user_id text, "1" text, foreign key ("Region", "No") references "Shop"."Orders");
    create table public.messages (id int primary key, sender uuid references keyfold.users, recipient uuid, body text);
    create table public.fraud_notes (user_id uuid, note text);`,
  config: {
    privacy: { contact: "privacy@acme.example", recipients: ["Our payment provider."] },
    tables: [
      {
        ...usual,
        table: "Shop.Orders",
        userColumn: "OwnerId",
        label: "Orders",
        export: { omit: ["internal_score"] },
      },
      { ...usual, table: 'Shop."../Lines"', label: "Order lines" },
      { ...usual, table: "messages", userColumn: "sender", label: "Messages sent" },
      { ...usual, table: "messages", userColumn: "recipient", label: "Messages received" },
      {
        ...usual,
        table: "fraud_notes",
        label: "Fraud notes",
        export: false,
        erase: "keep",
        reason: "Fraud law.",
      },
    ],
  },
});

const scan = Buffer.from(Array.from({ length: 256 }, (_, byte) => byte));
const texts = ["Zoë’s café, 東京", '=HYPERLINK("x")', "+1", "@sum", 'two\nlines, "quoted"'];
let [ada, bob, operator]: Person[] = [];
let files: Record<string, string>;
const json = (name: string) => JSON.parse(files[`${name}.json`]);

beforeAll(async () => {
  [ada, bob, operator] = [
    await world.customer(undefined, "Ada Åberg"),
    await world.customer(),
    await world.operator(),
  ];
  const sql = world.db.$client;
  await sql`insert into "Shop"."Orders" values
    ('eu', 9007199254740993, ${ada.id}, -12345678901234567890.0123456789, '{"big": 12345678901234567890.10}', ${scan},
      '2029-03-04 05:06:07.123456+02', 0.1::float8 + 0.2, '{9007199254740993}', 7),
    ('us', 9007199254740993, ${bob.id}, 1, null, null, null, null, null, 1)`;
  for (const [line, text] of texts.entries())
    await sql`insert into "Shop"."../Lines" values ('eu', 9007199254740993, ${line}, ${ada.id}, ${text})`;
  await sql`insert into messages values (1, ${ada.id}, ${bob.id}, 'out'), (2, ${bob.id}, ${ada.id}, 'in'), (3, ${bob.id}, ${bob.id}, 'private')`;
  await sql`insert into fraud_notes values (${ada.id}, 'withheld')`;
  await transact(world.services, { type: "operator", id: operator.id }, (change) =>
    audit(change, "user.suspended", userTarget(ada.id), {
      reason: "her neighbour rang",
      other: bob.id,
      sessionsRevoked: 2,
    }),
  );
  await operator.api.operator.privacy.file.mutate({
    userId: ada.id,
    kind: "export",
    channel: "letter",
    reason: "Letter",
  });
  files = await exportOf(world, ada);
});

test("holds the person's rows with exact values, and no omitted column", () => {
  expect(json("app/Shop-Orders")).toEqual([
    {
      Region: "eu",
      No: "9007199254740993",
      OwnerId: ada.id,
      total: "-12345678901234567890.0123456789",
      meta: { big: expect.any(Number) },
      scan: scan.toString("base64"),
      placed: "2029-03-04T03:06:07.123456Z",
      ratio: 0.30000000000000004,
      sizes: ["9007199254740993"],
    },
  ]);
  expect(files["app/Shop-Orders.json"]).toContain('{"big": 12345678901234567890.10}');
  expect(json("app/Shop-_Lines").map((row) => row["1"])).toEqual(texts);
  expect(json("profile")).toMatchObject([{ id: ada.id, email: ada.email, display_name: "Ada Åberg" }]);
  expect([json("passkeys"), json("sessions")]).toMatchObject([
    [{ backed_up: expect.any(Boolean) }],
    [{ carrier: "cookie" }],
  ]);
});

test("gives each table as CSV too, marked as UTF-8, with the same values and no live formula", () => {
  const names = Object.keys(files).filter((name) => name.endsWith(".json"));
  for (const name of names) {
    const csv = files[name.replace(/json$/, "csv")];
    expect(csv[0]).toBe("\uFEFF");
    expect(parse(csv, { bom: true, columns: true })).toHaveLength(JSON.parse(files[name]).length);
  }
  const read = (name: string) => parse<Record<string, string>>(files[name], { bom: true, columns: true });
  expect(read("app/Shop-_Lines.csv").map((row) => row["1"])).toEqual([
    texts[0],
    `'${texts[1]}`,
    "'+1",
    "'@sum",
    texts[4],
  ]);
  expect(read("app/Shop-Orders.csv")).toMatchObject([
    {
      No: "9007199254740993",
      total: "-12345678901234567890.0123456789",
      meta: '{"big": 12345678901234567890.10}',
    },
  ]);
});

test("leaves out the other party to a row, and who on the staff did what and why", () => {
  expect(json("app/messages-sender")).toEqual([{ id: 1, sender: ada.id, recipient: null, body: "out" }]);
  expect(json("app/messages-recipient")).toEqual([{ id: 2, sender: null, recipient: ada.id, body: "in" }]);
  expect(json("activity")).toContainEqual({
    at: "2030-01-07T09:00:00Z",
    action: "user.suspended",
    by: "support",
    details: { sessionsRevoked: 2 },
  });
  const everything = Object.values(files).join();
  for (const secret of [bob.id, bob.email, operator.id, operator.email, "neighbour", "withheld"])
    expect(everything).not.toContain(secret);
});

test("holds no hash, key or credential id", async () => {
  const stored = Object.values(
    await dumpTables(world.db, ["keyfold.export_chunks", '"Shop"."Orders"']),
  ).join();
  const binaries = [...stored.matchAll(/\\\\x([\da-f]{32,})/g)].map(([, hex]) => Buffer.from(hex, "hex"));
  const keyedHashes = [...stored.matchAll(/"([\da-f]{32})"/g)].map(([, hash]) => hash);
  expect(Math.min(binaries.length, keyedHashes.length)).toBeGreaterThan(2);

  const spellings = binaries.flatMap((bytes) => [bytes.toString("hex"), bytes.toString("base64")]);
  const everything = Object.values(files).join();
  const secrets = [...spellings, ...keyedHashes, ada.authenticator.passkeys[0].id];
  expect(secrets.filter((secret) => everything.includes(secret))).toEqual([]);
});

test("shows the same on one page for a browser, on which text stays text", () => {
  const page = files["index.html"];
  expect(page).toContain("<td>=HYPERLINK(&#34;x&#34;)</td>");
  expect(page).toContain("Our payment provider.");
  expect(page).toContain(`<td>${scan.toString("base64").slice(0, 300)}…</td>`);
  const linked = [...page.matchAll(/href="([^#][^"]*)"/g)].map(([, path]) => decodeURI(path));
  expect(linked).toContain("app/Shop-_Lines.csv");
  expect(linked.filter((path) => !(path in files))).toEqual([]);
});

test("explains its files, purposes, recipients, periods and rights on a plain page", () => {
  for (const sentence of [
    "Order lines: app/Shop-_Lines.json and app/Shop-_Lines.csv, 5 rows",
    "To sign you in",
    "Our payment provider.",
    "Activity history: 730 days after the event",
    "kept, for this reason: Fraud law.",
    "object to it: privacy@acme.example",
  ])
    expect(files["README.txt"]).toContain(sentence);
});
