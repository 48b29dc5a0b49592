import { gzipSync } from "node:zlib";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { read, source } from "./testing/read";

const table = `email,name,email_verified,created_at
ida@example.com,"Søren, Ida",true,2024-02-29T08:00:00Z
rene@example.org,René O’Hara,false,2023-11-20T17:45:00Z
`;
const records = [
  { email: "ida@example.com", name: "Søren, Ida", email_verified: true, created_at: "2024-02-29T08:00:00Z" },
  { email: "rene@example.org", name: "René O’Hara", email_verified: false, created_at: 1700502300 },
];
const semicolons = table.replace(/,(?! )/g, ";");
const utf32 = (text) => Buffer.from(Uint32Array.from(text, (letter) => letter.codePointAt(0)).buffer);

test.each(
  Object.entries({
    "plain CSV": table,
    "a byte-order mark and CRLF": `\uFEFF${table.replaceAll("\n", "\r\n")}`,
    "old Mac line ends": table.replaceAll("\n", "\r"),
    "UTF-16 with tabs": Buffer.from(`\uFEFF${table.replace(/,(?! )/g, "\t")}`, "utf16le"),
    "UTF-16BE without a mark": Buffer.from(table, "utf16le").swap16(),
    "UTF-32": utf32(`\uFEFF${table}`),
    "Windows-1252": Buffer.from(table.replace("’", "\x92"), "latin1"),
    "decomposed accents": table.normalize("NFD"),
    "titles and blank rows": `sep=;\nEmail\nBy it@example.com, today\n\n${semicolons.replace("\nrene", "\n;;;\n \nrene")}`,
    "other headings": table.replace(/.*/, "E-Mail Address, FULL NAME ,Verified,Created (UTC)"),
    "a heading with an at sign": table.replace("created_at", "created_at,manager@odata.bind"),
    "a spreadsheet's words": table.replace("true", "WAHR").replace("false", "no"),
    "guarded cells": table.replace("rene@example.org,René", "'rene@example.org,'René"),
    "a JSON array": JSON.stringify(records, null, 2),
    "a wrapped array": JSON.stringify({ total: 2, roles: [{ name: "x" }], data: { users: records } }),
    "objects one after another": records.map((record) => JSON.stringify(record, null, 2)).join("\n"),
    "gzipped JSON Lines": gzipSync(records.map((record) => JSON.stringify(record)).join("\n\n")),
  }),
)("reads the same people from %s", async (_, content) => {
  const { users, problems } = await read(content);
  expect(problems).toEqual([]);
  expect(users.map((user) => [user.email, user.displayName, user.emailVerified, user.createdAt])).toEqual([
    ["ida@example.com", "Søren, Ida", true, "2024-02-29T08:00:00.000Z"],
    ["rene@example.org", "René O’Hara", false, "2023-11-20T17:45:00.000Z"],
  ]);
});

describe("dates", () => {
  const dated = (date, dateOrder?) => read(`email;created\na@example.com;${date}`, { dateOrder });

  test.each([
    ["2025-03-14 15:00:00.5+05:30", "2025-03-14T09:30:00.500Z"],
    ["2025-03-14 04:30:00-05", "2025-03-14T09:30:00.000Z"],
    ["14.03.2025 09:30", "2025-03-14T09:30:00.000Z"],
    ["3/14/25 12:30 AM", "2025-03-14T00:30:00.000Z"],
    ["March 14th, 2025 at 9:30 pm", "2025-03-14T21:30:00.000Z"],
    ["Fri, 14 Mar 2025 09:30:00 GMT", "2025-03-14T09:30:00.000Z"],
    ["Fri Mar 14 2025 10:30:00 GMT+0100 (CET)", "2025-03-14T09:30:00.000Z"],
    ["04/04/2025", "2025-04-04T00:00:00.000Z"],
    ["20250314", "2025-03-14T00:00:00.000Z"],
    ["45730,3958333", "2025-03-14T09:30:00.000Z"],
    ["1741944600000", "2025-03-14T09:30:00.000Z"],
  ])("reads %s", async (date, instant) => expect((await dated(date)).users[0].createdAt).toBe(instant));

  test.each(["2025-02-30", "2025-03-14 25:00", "2025-03-14 09:30 EST", "1.74E+12", "2025"])(
    "refuses %s",
    async (date) =>
      expect((await dated(date)).problems).toEqual([expect.stringContaining("2: createdAt: is not a date")]),
  );

  test("names an ambiguous date, until an order settles it", async () => {
    expect((await dated("03/04/2025")).problems).toEqual([
      "2: createdAt: 03/04/2025 is ambiguous: it could be 03 Apr 2025 or 04 Mar 2025",
    ]);
    expect((await dated("03/04/2025", "dmy")).users[0].createdAt).toMatch("2025-04-03");
    expect((await dated("03/04/2025", "mdy")).users[0].createdAt).toMatch("2025-03-04");
    expect((await dated("14/03/2025", "mdy")).problems[0]).toMatch("no date in the order mdy");
  });
});

test("a bad row costs only itself, is named by its line, and gives no password away", async () => {
  const csv = await read(`email,name,password,verified
a@example.com,"Two
lines",hunter2,true
b@example.com,"Never closed,hunter2,true
c@example.com,"Cee",hunter2,true
d@example.com,hunter2,true
e@example.com,Lee, Min,hunter2,true
f@example.com,Eff,,hunter2
,Nobody,hunter2,true`);
  expect(csv.emails).toEqual(["a@example.com", "c@example.com"]);
  expect(csv.problems).toEqual([
    expect.stringMatching(/^4: a quote does not close/),
    "6: has 3 cells under 4 headings",
    "7: has 5 cells under 4 headings",
    "8: emailVerified: must be true or false",
    "9: email: is missing",
  ]);
  const json = await read(
    `[\n{"email": "a@example.com", "password": hunter2},\n7,\n{"email": "b@example.com"},\n]`,
  );
  expect(json).toMatchObject({
    emails: ["b@example.com"],
    problems: ["2: is not valid JSON", "3: is not a JSON object"],
  });
  const lines = await read(`{"email": "a@example.com", "password": "hunter2\n{"email": "b@example.com"}`);
  expect(lines).toMatchObject({ emails: ["b@example.com"], problems: ["1: is not valid JSON"] });
  expect(JSON.stringify([csv, json, lines])).not.toContain("hunter2");
});

test.each([
  ["", "is empty"],
  ["email,name\n", "holds no users"],
  ["PK\u0003\u0004\u0014", "workbook"],
  ["Ada,Lovelace\n", 'a column "email"'],
  ["email,Email\na@example.com,b@example.com", 'two columns "Email"'],
  ['{"user": [\n{"email": "a@example.com"},\n{"ema', "cut short, or lacks a closing bracket, from line 3"],
  ['{"user": [{"email": "a@example.com"}],\n"passkey": [{"id": "x"}]}', "passkey on line 2"],
  [
    Buffer.concat([Buffer.from("email,name\na@example.com,Zoë\nb@example.com,Zo"), Buffer.from([0xeb, 10])]),
    "line 3 is not UTF-8",
  ],
])("refuses a whole file, and says why (%#)", (content, cause) =>
  expect(read(content)).rejects.toThrow(cause),
);

test("asks for a code page that it cannot tell, and uses the one that is named", async () => {
  const cyrillic = Buffer.from("email,name\na@example.com,\xc8\xe2\xe0\xed", "latin1");
  await expect(read(cyrillic)).rejects.toMatchObject({ remedy: "encoding" });
  expect((await read(cyrillic, { encoding: "windows-1251" })).users[0].displayName).toBe("Иван");
});

test("takes from Clerk and Auth0 who is verified and who is blocked, and assumes only where a file is silent", async () => {
  const options = { assumeVerified: true };
  const clerk = `id,first_name,last_name,primary_email_address,verified_email_addresses,totp_secret,password_digest
user_1,Ada,King,ada@example.com,old@example.com|ada@example.com,SEED,$2b$10$x
user_2,,,bo@example.com,other@example.com,,`;
  expect((await read(clerk, options)).users).toMatchObject([
    { externalId: "user_1", displayName: "Ada King", emailVerified: true },
    { externalId: "user_2", displayName: undefined, emailVerified: false },
  ]);
  const auth0 = `{"user_id":"auth0|1","email":"a@example.com","name":"a@example.com","nickname":"Ay","email_verified":false,"blocked":true}
{"Id":"auth0|2","Email":"b@example.com","Given Name":"Bea"}`;
  expect((await read(auth0, options)).users).toMatchObject([
    { externalId: "auth0|1", displayName: "Ay", emailVerified: false, suspended: true },
    { externalId: "auth0|2", displayName: "Bea", emailVerified: true, suspended: false },
  ]);
});

test("believes the column about the address over a bare one, and takes a deletion's date as a yes", async () => {
  const { users } = await read(`email,confirmed_at,email_confirmed_at,deleted_at
phone@example.com,2024-01-02,,
gone@example.com,,2024-01-02,2024-03-04
`);
  expect(users).toMatchObject([
    { emailVerified: false, suspended: false },
    { emailVerified: true, suspended: true },
  ]);
});

test("joins passkey rows to their owners however few it may hold, in batches that fit a request", async () => {
  const ids = Array.from({ length: 600 }, (_, n) => `u${n}`);
  const users = ["id,email", ...ids.map((id) => `${id},${id}@example.com`)].join("\n");
  const keys = [...ids, "u7", "stranger"].map((id) => `${id},key-${id},${"A".repeat(400)}+/==`);
  const passkeys = source(["user_id,credential_id,public_key", ...keys].join("\n"));
  for (const passkeysAtOnce of [1000, 200]) {
    const result = await read(users, { passkeys, passkeysAtOnce });
    const held = result.users.flatMap((user) => user.passkeys.map(({ id }) => `${user.externalId} ${id}`));
    expect(held.sort()).toEqual([...ids, "u7"].map((id) => `${id} key-${id}`).sort());
    expect(result.problems).toEqual(["603: passkey: no user in the file has its userId"]);
    expect(Math.max(...result.sizes)).toBeLessThan(128 * 1024);
  }
});

test("any name survives each format, wherever a piece of the file ends", () =>
  fc.assert(
    fc.asyncProperty(
      fc.string({ unit: fc.constantFrom(...'"\\,;{}[]/é😀a') }),
      fc.nat(60),
      async (text, shift) => {
        const [name, padding] = [`a${text}`, "x".repeat(65_536 - 80 + shift)];
        const json = JSON.stringify([{ padding, name, email: "a@example.com" }]);
        const csv = `padding,name,email\r\n${padding}${"x".repeat(10)},"${name.replaceAll('"', '""')}",a@example.com\r\n`;
        for (const content of [json, csv])
          expect((await read(content)).users).toMatchObject([{ displayName: name }]);
      },
    ),
    { seed: 6, numRuns: 25 },
  ));
