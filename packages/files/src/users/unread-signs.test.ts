import { expect, test } from "vitest";
import { parseMapping } from "..";
import { read, source } from "../testing/read";

const [email, now] = ["una@example.com", new Date("2030-06-01T00:00:00Z")];
const one = (fields, options) => read([{ email, ...fields }], { now, ...options });
const key = { credentialId: "-_8B", publicKey: "pQECAyYgASFY" };

test.each([
  { enabled: "\0" },
  { enabled: { type: "Buffer", data: [0] } },
  { banned: "b'1'" },
  { spam: 1 },
  { userAccountControl: 514 },
  { nsAccountLock: ["TRUE"] },
  { BlockCredential: "True" },
  { deletedDateTime: "2024-01-01T00:00:00Z" },
  { deleted_at: "Mon Jan 01 2024 10:00:00 +0000" },
  { customAttributes: '{"banned":true}' },
  { UserStatus: "COMPROMISED" },
])("%j is suspended", async (fields) =>
  expect(await one(fields)).toMatchObject({ users: [{ suspended: true }], warnings: [] }),
);

test.each([
  { disabled_by_admin: true },
  { banned_by: 12 },
  { access_revoked: 1 },
  { geblokkeerd: "ja" },
  { status_id: 0 },
  { is_not_banned: false },
  { login_allowed: false },
  { is_active: "" },
  { expiry: Date.parse("2024-01-01") },
  { accountExpires: "133500000000000000" },
  { role: "banned" },
  { roles: '["ROLE_USER","ROLE_BLOCKED"]' },
  { wp_capabilities: 'a:1:{s:11:"bbp_blocked";b:1;}' },
  { memberships: [{ status: "suspended" }] },
  { state: "blocked", city: "Fresno" },
  { factors: [{ factorType: "webauthn" }] },
  { key: { id: "-_8B", cose: key.publicKey } },
])("%j gets a warning that names it", async (fields) =>
  expect(await one(fields)).toMatchObject({
    users: [{ suspended: false }],
    warnings: [expect.stringContaining(`"${Object.keys(fields)[0]}`)],
  }),
);

test.each([
  { status: "ACTIVE", activated: null, _links: { deactivate: { href: "https://example.com/deactivate" } } },
  { userAccountControl: 66048, accountExpires: "9223372036854775807", lockoutTime: 0 },
  { expiry: Date.parse("2040-01-01"), usernameStatus: "ACTIVE" },
  { email_change_confirm_status: 0, role: "authenticated" },
  { is2faEnabled: false, dark_mode_enabled: false, approved_by_id: 12, webauthn_id: "c29tZSBoYW5kbGU" },
  { groups: [{ name: "Staff", disabled: false }], enabled: "\x01" },
])("%j is active, with no warning", async (fields) =>
  expect(await one(fields)).toMatchObject({ users: [{ suspended: false }], warnings: [] }),
);

test.each([
  [{ users: [{ id: 1, email }], bans: [{ user_id: 1 }] }, '"bans" looks like a list of bans'],
  [{ banned_emails: [email], users: [{ email }] }, '"banned_emails" looks like a list of bans'],
  [{ auth: { keys: [key] }, users: [{ email }] }, '1 passkey under "auth" is left out'],
  [{ users: [{ email }], passkeys: { a: key, b: key } }, '2 passkeys under "passkeys" are left out'],
  [[{ email }, { email: "bo@example.com", enabled: true }], '"enabled" is missing from 1 user'],
])("%j gets a warning about the file", async (content, warning) =>
  expect(await read(content)).toMatchObject({ problems: [], warnings: [expect.stringContaining(warning)] }),
);

test.each([
  "-0001-11-30 00:00:00",
  "-000001-11-30T00:00:00.000000Z",
  "00.00.0000",
  "0001/01/01",
  "1/1/1753 12:00:00 AM",
  "30.12.1899",
  "1601-01-01T00:00:00Z",
  "12/31/1969 7:00 PM",
  "Thu, 01 Jan 1970 00:00:00 GMT",
  "Thu Jan 01 00:00:00 UTC 1970",
  "Jan 1, 1900",
  -62135596800,
])("the zero date %j neither verifies nor suspends", async (date) =>
  expect((await one({ verified_at: date, deleted_at: date })).users).toMatchObject([
    { emailVerified: false, suspended: false },
  ]),
);

const assumeVerified = true;
test.each([
  [{ email: "", work_email: email, email_verified: true }],
  [{ other: "bo@example.com", email_verified: true }, { map: [parseMapping("email=other")] }],
  [{ email_verified_at: "2024-01-01", email_verified: false }],
  [{ verified: false, data: { emailVerified: true } }],
  [{ attributes: { email_verified: ["true"] } }],
  [{ UserStatus: "UNCONFIRMED" }, { assumeVerified }],
  [{ email_validated: false }, { assumeVerified }],
  [{ email: [{ address: email, verified_at: null }] }, { assumeVerified }],
])("%j is not verified", async (fields, options) =>
  expect((await one(fields, options)).users).toMatchObject([{ emailVerified: false }]),
);

test("takes the address that the flag is about, wherever another stands", async () => {
  const { users } = await read(`contact_email,email,email_verified\nbo@example.com,${email},true`);
  expect(users).toMatchObject([{ email, emailVerified: true }]);
});

test("assumes nothing of a record that leaves out the flag that others have", async () => {
  const result = [{ email }, { email: "bo@example.com", isVerified: true }].map((address) => ({
    human: { email: address },
  }));
  const { users } = await read({ result }, { assumeVerified });
  expect(users.map(({ emailVerified }) => emailVerified)).toEqual([false, true]);
});

test.each([
  { disabled_at: "2024-01-01" },
  { deletedAt: "2024-01-01" },
  { is_active: false },
  { status: "revoked" },
])("a passkey with %j does not come back to life", async (ended) => {
  const passkeys = source([{ userId: 1, ...key, ...ended }]);
  for (const found of [await one({ passkeys: [{ ...key, ...ended }] }), await one({ id: 1 }, { passkeys })])
    expect(found).toMatchObject({
      users: [{ passkeys: [] }],
      warnings: [expect.stringContaining("disabled or removed")],
    });
});

const uuid = "0b8f6a52-3c1d-4e0a-9f77-5d2c8e4b1a90";
test.each([
  { id: 17, external_id: "-_8B", public_key: key.publicKey },
  { id: uuid, credential_xid: "+/8B", public_key: key.publicKey },
  { id: uuid, rawId: "-_8B", publicKey: key.publicKey },
  { CredentialId: "0xFBFF01", Data: JSON.stringify({ PublicKey: key.publicKey }) },
])("%j gives its credential id, and no user handle of Hanko's", async (row) =>
  expect((await one({ id: uuid, webauthn_credentials: [row] })).users).toMatchObject([
    { passkeys: [{ id: "-_8B", publicKey: key.publicKey, userHandle: undefined }] },
  ]),
);

test("a row's id is no credential id, and one in hex is read as hex", async () => {
  for (const id of [17, uuid])
    expect((await one({ passkeys: [{ id, publicKey: key.publicKey }] })).problems).toEqual([
      expect.stringContaining("id of its row"),
    ]);
  const { users } = await one({ passkeys: [{ ...key, credentialId: "fbff01".repeat(6) }] });
  expect(users[0].passkeys[0].id).toBe("-_8B".repeat(6));
});

test("says when the passkey file gives nothing", async () => {
  const { warnings } = await one({ id: 1 }, { passkeys: source({ users: [{ id: 1, passkeys: [key] }] }) });
  expect(warnings).toEqual(["The passkey file holds no rows of passkeys."]);
});

test("says where the addresses are when it reads none", async () => {
  expect((await read([{ mail: null, userPrincipalName: email }])).problems).toEqual([
    expect.stringContaining('seen at "userPrincipalName"'),
  ]);
  const orgs = [{ humanUsers: [{ user: { email: { email } } }] }];
  expect((await read({ orgs })).problems).toEqual([
    expect.stringContaining('"orgs.0.humanUsers.0.user.email.email"'),
  ]);
  const profiles = [{ email }, { email: "bo@example.com" }];
  const { warnings } = await read({ profiles }, { map: [parseMapping("email=profiles.0.email")] });
  expect(warnings).toEqual(['2 users under "profiles" are left out.']);
});
