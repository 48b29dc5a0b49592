import { gzipSync } from "node:zlib";
import { strToU8, zipSync } from "fflate";
import { expect, test } from "vitest";
import { read, source } from "./testing/read";

const [email, createdAt] = ["una@example.com", "2024-05-06T07:08:00.000Z"];
const una = {
  email,
  displayName: "Una Urial",
  externalId: "7",
  emailVerified: true,
  suspended: true,
  createdAt,
};
const key = { id: "-_8B", publicKey: "pQECAyYg" };
const keycloakKey = {
  type: "webauthn-passwordless",
  credentialData: JSON.stringify({ credentialId: "+/8B", credentialPublicKey: key.publicKey }),
};
const firebaseRow = Object.assign(Array(28).fill(""), {
  0: 7,
  1: email,
  2: true,
  5: "Una Urial",
  23: Date.parse(createdAt),
  26: true,
});

test.each(
  Object.entries({
    Supabase: `id,email,email_confirmed_at,raw_user_meta_data,created_at,banned_until\n7,${email},2024-06-01 10:00:00+00,"{""full_name"":""Una Urial""}",2024-05-06 07:08:00+00,2199-01-01 00:00:00+00`,
    "Firebase's JSON": {
      users: [
        {
          localId: "7",
          email,
          emailVerified: true,
          displayName: "Una Urial",
          createdAt: String(Date.parse(createdAt)),
          disabled: true,
        },
      ],
    },
    "Firebase's CSV": firebaseRow.join(),
    Kratos: [
      {
        id: "7",
        state: "inactive",
        traits: { email, name: { first: "Una", last: "Urial" } },
        verifiable_addresses: [
          { value: "old@example.com", verified: false },
          { value: email, verified: true },
        ],
        created_at: createdAt,
      },
    ],
    "Clerk's API": {
      data: [
        {
          ...{ id: "7", first_name: "Una", last_name: "Urial", primary_email_address_id: "b" },
          email_addresses: [
            { id: "a", email_address: "old@example.com", verification: null },
            { id: "b", email_address: email, verification: { status: "verified" } },
          ],
          ...{ banned: false, locked: true, created_at: Date.parse(createdAt) },
        },
      ],
    },
    "Google Workspace": `ID,First Name [Required],Last Name [Required],Email Address [Required],Status [READ ONLY],Verified,Created\n7,Una,Urial,${email},Suspended,yes,${createdAt}`,
    Oracle: `ID,EMAIL,FULL_NAME,VERIFIED,LOCKED,REGISTRATION_DATE\n7,${email},Una Urial,Y,Y,06-MAY-24 07.08.00.000000000 AM`,
  }),
)("reads a banned person from %s", async (_, content) => {
  expect(await read(content)).toMatchObject({ users: [una], problems: [], warnings: [] });
});

test("reads the users of a Django dump, and names a passkey model that it leaves out", async () => {
  const fields = { email, first_name: "Una", last_name: "Urial", is_active: false, date_joined: createdAt };
  const dump = [
    { model: "auth.group", pk: 1, fields: { name: "Staff" } },
    { model: "auth.user", pk: 7, fields },
    { model: "account.emailaddress", pk: 1, fields: { user: 7, email: "other@example.com" } },
    { model: "otp.webauthncredential", pk: 1, fields: { user: 7, credential_id: "AA", public_key: "AA" } },
  ];
  expect(await read(dump)).toMatchObject({
    users: [{ ...una, emailVerified: false }],
    problems: [],
    warnings: ['1 passkey under "otp.webauthncredential" is left out.'],
  });
});

const user = { id: "7", email };
test.each(
  Object.entries({
    "Auth.js": [[{ ...user, Authenticator: [{ credentialID: "+/8B", credentialPublicKey: key.publicKey }] }]],
    "Pocket ID": [
      {
        tables: {
          users: [user],
          user_groups_users: [{ user_id: "7" }],
          webauthn_credentials: [
            { id: "row", user_id: "7", credential_id: "+/8B", public_key: key.publicKey },
          ],
        },
      },
    ],
    Kratos: [
      [
        {
          id: "7",
          traits: { email },
          credentials: { passkey: { config: { credentials: [{ id: "+/8B", public_key: key.publicKey }] } } },
        },
      ],
    ],
    "psql's bytea": [
      [user],
      { passkeys: source("id,user_id,credential_id,public_key\nrow,7,\\xfbff01,\\xa50102032620") },
    ],
  }),
)("reads a passkey from %s", async (_, [content, options]) => {
  expect(await read(content, options)).toMatchObject({
    users: [{ email, passkeys: [key] }],
    problems: [],
    warnings: [],
  });
});

test.each([
  [[{ ...user, devices: [{ credentialId: "AA", publicKey: "AA" }] }], '"devices" looks like a passkey'],
  [[{ ...user, passkeys: [{ id: "pk_1", name: "Phone" }] }], "no public key was found"],
  [`email,webauthn_count\n${email},2`, '"webauthn_count" looks like a passkey'],
  [
    { users: [user], fido_keys: [{ owner: 7, cred_id: "AA", public_key: "AA" }] },
    '1 passkey under "fido_keys"',
  ],
  [
    { realm: "shop", users: [user], federatedUsers: [{ id: "f", credentials: [keycloakKey] }] },
    "1 federated user with 1 passkey",
  ],
  [[{ user_id: "7", emails: [{ address: email, is_primary: true, is_verified: true }] }], "admin API"],
])("warns of the passkeys that %j does not bring", async (content, warning) => {
  expect(await read(content)).toMatchObject({
    emails: [email],
    warnings: [expect.stringContaining(warning)],
  });
});

test("asks which of Keycloak's realms to read, and reads only that one", async () => {
  const realms = [
    { realm: "master", users: [{ id: "1", email: "root@example.com" }] },
    { realm: "empty" },
    { realm: "shop", users: [{ ...user, credentials: [keycloakKey] }] },
  ];
  await expect(read(realms)).rejects.toThrow('The file holds 2 realms with users: "master", "shop".');
  await expect(read(realms, { part: "Shop" })).rejects.toThrow('no realm "Shop"');
  expect(await read(realms, { part: "shop" })).toMatchObject({
    users: [{ email, passkeys: [key] }],
    problems: [],
  });
});

function workbook(sheets) {
  const names = Object.keys(sheets);
  const cell = (value, at) =>
    typeof value === "string"
      ? `<c r="${at}" t="inlineStr"><is><t>${value}</t></is></c>`
      : `<c r="${at}"><v>${value}</v></c>`;
  const row = (cells, y) =>
    `<row r="${y + 1}">${cells.map((value, x) => cell(value, "ABCD"[x] + (y + 1))).join("")}</row>`;
  const type = "http://schemas.openxmlformats.org/officeDocument/2006/relationships";
  const parts = {
    "xl/workbook.xml": `<workbook xmlns:r="${type}"><sheets>${names.map((name, at) => `<sheet name="${name}" r:id="s${at}"/>`).join("")}</sheets></workbook>`,
    "xl/_rels/workbook.xml.rels": `<Relationships>${names.map((_, at) => `<Relationship Id="s${at}" Type="${type}/worksheet" Target="s${at}.xml"/>`).join("")}</Relationships>`,
    ...Object.fromEntries(
      names.map((name, at) => [
        `xl/s${at}.xml`,
        `<worksheet><sheetData>${sheets[name].map(row).join("")}</sheetData></worksheet>`,
      ]),
    ),
  };
  return zipSync(Object.fromEntries(Object.entries(parts).map(([name, xml]) => [name, strToU8(xml)])));
}

test("reads the sheet of a workbook that has the users, and asks if two have", async () => {
  const People = [
    ["ID", "Email", "Name", "Banned"],
    [12345678901234567890n, email, "Urial, Una", 1],
  ];
  expect(await read(workbook({ Notes: [["Read me"]], People }))).toMatchObject({
    users: [{ email, externalId: "12345678901234567890", displayName: "Urial, Una", suspended: true }],
    summary: { format: "Excel" },
  });
  const two = workbook({ People, Former: [["Email"], ["old@example.com"]] });
  await expect(read(two)).rejects.toThrow('2 sheets with users: "People", "Former"');
  expect((await read(two, { part: "Former" })).emails).toEqual(["old@example.com"]);
  const Keys = [["user_id", "public_key"]];
  await expect(read(workbook({ People, Keys }))).rejects.toThrow('"Keys" has public keys, but no column');
  await expect(read(two.subarray(0, 300))).rejects.toThrow("damaged or cut short");
});

test.each(["", "email\na@example.com\n"])("refuses a gzip file of blank lines after %j", async (start) => {
  await expect(read(gzipSync(start + "\n".repeat(30_000_000)))).rejects.toThrow(
    /more than 200 times its size|blank characters/,
  );
});
