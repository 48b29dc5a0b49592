import { commandLine, groupCommands, importBatch } from "@keyfold/api";
import { useWorld } from "@keyfold/api/testing";
import { blobSource, runImport } from "@keyfold/files";
import { expect, test } from "vitest";

const world = useWorld();
const map = [{ meaning: "groups", column: "groups" }];

async function importText(text: string, options = {}) {
  const send = (batch) => importBatch(world.services, commandLine, batch);
  const rows = [];
  for await (const step of runImport(blobSource(new Blob([text])), options, send)) rows.push(...step.rows);
  return rows;
}

async function groupsOf({ userId }) {
  const rows = await world.db.$client`select group_name from keyfold.group_members where user_id = ${userId}`;
  return rows.map((row) => row.group_name).sort();
}

test("a column of groups is ignored unless it is named, and a dry run creates none", async () => {
  const [ignored] = await importText("email,groups\nunasked@example.com,admins");
  const [checked] = await importText("email,groups\ndry@example.com,admins", { map, dryRun: true });
  expect([ignored.outcome, ignored.user.groups, checked.user.groups]).toEqual([
    "created",
    undefined,
    ["admins"],
  ]);
  expect((await groupCommands.list(world.services)).items).toEqual([]);
});

test("each usual way to write a list is read, and each new group and membership is audited once", async () => {
  await groupCommands.create(world.services, { name: "ops", contact: "kept" });
  const lists = [
    "ops, staff,ops",
    "ops;staff",
    "ops|staff",
    "{ops,staff}",
    '["ops","staff"]',
    ["/ops", "/staff"],
  ];
  const users = [...lists, [{ name: "ops" }, { name: "staff" }], "", [], null].map((groups, n) => ({
    email: `member${n}@example.com`,
    groups,
  }));
  const rows = await importText(JSON.stringify(users), { map });
  expect(await Promise.all(rows.map(groupsOf))).toEqual([...Array(7).fill(["ops", "staff"]), [], [], []]);
  expect((await groupCommands.list(world.services)).items).toMatchObject([
    { contact: "kept" },
    { name: "staff" },
  ]);
  expect(await world.auditRows({ action: "group.created" })).toHaveLength(2);
  expect(await world.auditRows({ action: "group.member_added" })).toHaveLength(14);
});

test("a name that is not a group's refuses its row alone, and is not guessed at", async () => {
  const users = ["domain admins", "Admins", "/staff/interns", [{ id: 1 }], "[ops", "good"].map(
    (groups, n) => ({
      email: `odd${n}@example.com`,
      groups,
    }),
  );
  const rows = await importText(JSON.stringify(users), { map });
  expect(rows.map(({ problem }) => problem?.split(":")[0])).toEqual([...Array(5).fill("groups"), undefined]);
});

test("running an old file again does not undo a removal, and says so", async () => {
  const file = "email,groups\nleaver@example.com,ops|staff";
  const [{ userId }] = await importText(file, { map });
  expect(await importText(file, { map })).toMatchObject([{ outcome: "exists", warnings: [] }]);
  await groupCommands.remove(world.services, { name: "ops", userId });
  expect((await importText(file, { map }))[0].warnings).toEqual([
    expect.stringContaining("not added to ops:"),
  ]);
  expect(await groupsOf({ userId })).toEqual(["staff"]);
});
