import { expect, test } from "vitest";
import { parseMapping } from "..";
import { read } from "../testing/read";

const mapped = (...texts) => ({ map: texts.map(parseMapping) });
const table = "Kontakt,Rufname,name,password,Tarif\nida@example.com,Ida,row 1,hunter2,gold";

test("says how each column was read, and a correction replaces the usual column", async () => {
  await expect(read(table)).rejects.toMatchObject({ remedy: "map" });
  const { users, summary } = await read(table, mapped("email=Kontakt", "name=rufname"));
  expect(users).toMatchObject([{ email: "ida@example.com", displayName: "Ida" }]);
  expect(summary.columns.map(({ column, readAs }) => `${column}: ${readAs}`)).toEqual([
    "Kontakt: email",
    "Rufname: name",
    "name: ignore",
    "password: ignore",
    "Tarif: ignore",
  ]);
});

test("says where it saw an address that it does not read, and reads it by that path", async () => {
  const people = [{ logins: [{ handle: "ida@example.com" }], manager: { name: "Bo" } }];
  expect((await read(people)).problems).toEqual([expect.stringContaining('seen at "logins.0.handle"')]);
  expect((await read(people, mapped("email=logins.0.handle"))).users).toMatchObject([
    { email: "ida@example.com", displayName: undefined },
  ]);
});

test("never takes someone else's address, or a person's own word that theirs is verified", async () => {
  const { users, problems } = await read([
    { manager: { email: "boss@example.com" } },
    { email: "ida@example.com", user_metadata: { email_verified: true } },
  ]);
  expect(problems).toEqual([expect.stringContaining('"manager.email"')]);
  expect(users).toMatchObject([{ emailVerified: false }]);
});

test.each([
  ["suspended=Tarif2", 'No user has a column "Tarif2".'],
  ["name=password", '"password" looks like a secret'],
  ["colour=Tarif", "is not field=column"],
])("refuses the correction %s before it sends anyone", async (text, message) => {
  await expect(async () => read(table, mapped("email=Kontakt", text))).rejects.toThrow(message);
});

test("a first cell that starts with # is a name, and two addresses in a cell are refused", async () => {
  const { users, problems } = await read(
    "name,email\n# 1 Fan,fan@example.com\nTwo,a@example.com|b@example.com",
  );
  expect(users).toMatchObject([{ displayName: "# 1 Fan" }]);
  expect(problems).toEqual([expect.stringContaining("holds two addresses")]);
});
