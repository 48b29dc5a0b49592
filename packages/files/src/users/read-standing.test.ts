import { expect, test } from "vitest";
import { parseMapping } from "..";
import { read } from "../testing/read";

const now = new Date("2030-06-01T00:00:00Z");

async function standing(fields, options = {}) {
  const { users, warnings, problems } = await read([{ email: "a@example.com", ...fields }], {
    now,
    ...options,
  });
  return problems[0] ?? [users[0].suspended ? "suspended" : "active", ...warnings].join(": ");
}

test.each([
  { isLocked: true },
  { account_locked: "Y" },
  { is_banned: 1 },
  { suspended_at: "2024-01-01 10:00:00" },
  { prohibit_login: "t" },
  { accountNonLocked: false },
  { is_active: "0" },
  { active: "deactivated" },
  { banned_until: "2130-01-01 00:00:00+00" },
  { banned_until: "infinity" },
  { LockoutEnd: "9999-12-31 23:59:59.9999999 +00:00", LockoutEnabled: true },
  { banned: true, banExpires: null },
  { banned_at: "2030-02-01", ban_expires: "2030-01-01" },
  { deleted: true, banned_until: "2020-01-01" },
  { app_metadata: { blocked: true } },
  { status: "active", disabled: true },
  ...["LOCKED_OUT", "Locked", "archived", "closed", "gesperrt", "USER_STATE_INACTIVE", "ldap_blocked"].map(
    (status) => ({ status }),
  ),
])("%j is suspended", async (fields) => expect(await standing(fields)).toBe("suspended"));

test.each([
  { deleted_at: "0001-01-01T00:00:00Z" },
  { deleted_at: "0000-00-00 00:00:00" },
  { deleted_at: { Time: "0001-01-01T00:00:00Z", Valid: false } },
  { banned_until: "2020-01-01" },
  { banned: true, banExpires: "2020-01-01 00:00:00" },
  { status: "ACTIVE", LockoutEnabled: true, mfa_enabled: false },
  { state: "CA", city: "Fresno" },
  { is_spammer: false, approved: true },
])("%j is active, with no warning", async (fields) => expect(await standing(fields)).toBe("active"));

test.each([
  [{ status: 0 }, /^active: "status" is "0", which is not a known status/],
  [{ status: "cleaned" }, /^active: "status" is "cleaned"/],
  [{ moderation_state: "shadow" }, /^active: "moderation_state" looks like a status/],
  [{ approved: false }, /^active: "approved" looks like a status/],
  [{ moderation: { isBanned: true } }, /^active: "moderation.isBanned" looks like a status/],
  [{ banned_until: "2030-07-01" }, /^suspended: .* the ban ends on 2030-07-01/],
  [{ banned: "maybe" }, /banned: must be true or false/],
])("%j is named in a warning or a refusal", async (fields, said) =>
  expect(await standing(fields)).toMatch(said),
);

test("a zero date verifies nobody", async () => {
  const { users } = await read(
    "email,verified_at\na@example.com,0001-01-01T00:00:00Z\nb@example.com,0000-00-00 00:00:00",
  );
  expect(users.map(({ emailVerified }) => emailVerified)).toEqual([false, false]);
});

test("options settle a status and a column that are not known, and add to the usual ones", async () => {
  expect(await standing({ status: 0 }, { suspendedStatuses: ["0"] })).toBe("suspended");
  expect(await standing({ status: "cleaned" }, { activeStatuses: ["Cleaned"] })).toBe("active");
  const map = [parseMapping("suspended=moderation.out")];
  expect(await standing({ moderation: { out: true } }, { map })).toBe("suspended");
  expect(await standing({ moderation: { out: false }, banned: true }, { map })).toBe("suspended");
  expect(await standing({ approved: false }, { map: [parseMapping("ignore=approved")] })).toBe("active");
});
