import { operators } from "@keyfold/db";
import { and, eq, isNotNull } from "drizzle-orm";
import { beforeAll, describe, expect, test } from "vitest";
import {
  hourMs,
  outcomes,
  type Person,
  refusal,
  useWorld,
  withFailingAudit,
  type World,
} from "../../../testing";
import { teamCommands } from "./team-commands";

async function enrol(world: World, token: string) {
  const browser = world.browser("operator");
  const { options } = await browser.api.operator.auth.enrollOptions.mutate({ token });
  await browser.api.operator.auth.enroll.mutate({ response: browser.authenticator.create(options) });
  await browser.signIn();
  return browser;
}

const reasonOf = async (call: Promise<unknown>) => (await refusal(call)).reason;

describe("the team", () => {
  const world = useWorld();
  let boss: Person;
  const team = () => boss.api.operator.team;
  const listed = async (id: string) => (await team().list.query()).items.find((row) => row.id === id);
  beforeAll(async () => void (boss = await world.operator()));

  test("an invited operator gets the link by mail alone, and enrols with the role", async () => {
    const invited = await team().invite.mutate({ email: " New@Example.com", role: "support" });
    const expiresAt = new Date(world.now.getTime() + 72 * hourMs).toISOString();
    expect(invited).toEqual({ operatorId: expect.any(String), auditId: expect.any(Number), expiresAt });
    expect(await listed(invited.operatorId)).toMatchObject({ passkeyCount: 0, invitedUntil: expiresAt });
    expect(await world.auditRows({ targetId: invited.operatorId })).toMatchObject([
      { id: invited.auditId, action: "operator.invite", actorId: boss.id, context: { role: "support" } },
    ]);

    const newcomer = await enrol(world, await world.tokenFor("new@example.com"));
    expect((await newcomer.api.operator.auth.session.query()).user.role).toBe("support");
    expect(await listed(invited.operatorId)).toMatchObject({
      passkeyCount: 1,
      invitedUntil: null,
      passkeyUsedAt: world.now.toISOString(),
    });
  });

  test("an address joins once, even when invited twice at the same moment", async () => {
    const invite = (email: string) => team().invite.mutate({ email, role: "auditor" });
    const ended = await outcomes([invite("twin@example.com"), invite("TWIN@example.com")]);
    expect(ended.sort()).toEqual(["ok", "operator_exists"]);
  });

  test("a new role holds from the next request", async () => {
    const member = await world.operator("superadmin");
    await member.api.operator.team.list.query();
    await team().setRole.mutate({ operatorId: member.id, role: "auditor" });
    expect(await reasonOf(member.api.operator.team.list.query())).toBe("forbidden");
    expect(await reasonOf(team().setRole.mutate({ operatorId: crypto.randomUUID(), role: "admin" }))).toBe(
      "not_found",
    );
  });

  test("disabling ends sessions and API tokens, which enabling does not bring back", async () => {
    const member = await world.operator("admin");
    const { token } = await member.api.operator.auth.apiToken.mutate({ response: await member.assertion() });
    const script = world.browser("operator");
    script.headers.authorization = `Bearer ${token}`;
    await script.api.operator.overview.query();

    expect(await team().disable.mutate({ operatorId: member.id })).toMatchObject({ sessionsRevoked: 1 });
    expect(await reasonOf(member.signIn())).toBe("account_suspended");
    expect(await reasonOf(team().reinvite.mutate({ operatorId: member.id }))).toBe("operator_disabled");

    await team().enable.mutate({ operatorId: member.id });
    for (const old of [member, script])
      expect(await reasonOf(old.api.operator.overview.query())).toBe("unauthenticated");
    await member.signIn();
  });

  test("a link dies with its disabled operator, for good", async () => {
    const { operatorId } = await team().invite.mutate({ email: "typo@example.com", role: "superadmin" });
    const token = await world.tokenFor("typo@example.com");
    await team().disable.mutate({ operatorId });
    await team().enable.mutate({ operatorId });
    expect(await reasonOf(enrol(world, token))).toBe("invalid_token");
  });

  test("re-inviting shuts out the lost passkey at once, and only the newest link works", async () => {
    const member = await world.operator("support");
    await team().reinvite.mutate({ operatorId: member.id, reason: "Lost phone" });
    const first = await world.tokenFor(member.email);
    expect(await reasonOf(member.api.operator.auth.session.query())).toBe("unauthenticated");
    expect(await reasonOf(member.signIn())).toBe("unknown_passkey");

    await team().reinvite.mutate({ operatorId: member.id });
    expect(await reasonOf(enrol(world, first))).toBe("invalid_token");
    await enrol(world, await world.tokenFor(member.email));
    expect(await reasonOf(team().reinvite.mutate({ operatorId: boss.id }))).toBe("own_access");
  });

  test("nothing changes when the audit row cannot be written", async () => {
    const { id: operatorId, api } = await world.operator("admin");
    const before = await team().list.query();
    const ended = await withFailingAudit(world.db, () =>
      outcomes([
        team().invite.mutate({ email: "never@example.com", role: "admin" }),
        team().setRole.mutate({ operatorId, role: "auditor" }),
        team().reinvite.mutate({ operatorId }),
        team().disable.mutate({ operatorId }),
      ]),
    );
    expect(ended).toEqual(Array(4).fill("internal_error"));
    expect(await team().list.query()).toEqual(before);
    await api.operator.auth.session.query();
  });
});

describe("the last superadmin", () => {
  const world = useWorld();
  let ada: Person;
  beforeAll(async () => void (ada = await world.operator()));
  const inCharge = () =>
    world.db.$count(
      operators,
      and(eq(operators.role, "superadmin"), eq(operators.status, "active"), isNotNull(operators.enrolledAt)),
    );

  test("cannot be demoted or disabled, although another is invited", async () => {
    const { team } = ada.api.operator;
    await team.invite.mutate({ email: "heir@example.com", role: "superadmin" });
    expect(await refusal(team.disable.mutate({ operatorId: ada.id }))).toMatchObject({
      reason: "last_superadmin",
      httpStatus: 409,
    });
    expect(await reasonOf(team.setRole.mutate({ operatorId: ada.id, role: "admin" }))).toBe(
      "last_superadmin",
    );
    await expect(teamCommands.disable(world.services, ada)).rejects.toMatchObject({
      reason: "last_superadmin",
    });
  });

  test("remains when two step down, or turn on each other, at the same moment", async () => {
    const bob = await world.operator();
    const demote = (by: Person, whom: Person) =>
      by.api.operator.team.setRole.mutate({ operatorId: whom.id, role: "admin" });
    const disable = (by: Person, whom: Person) =>
      by.api.operator.team.disable.mutate({ operatorId: whom.id });
    const races = [
      () => [demote(ada, ada), demote(bob, bob)],
      () => [demote(ada, bob), demote(bob, ada)],
      () => [disable(ada, ada), demote(bob, bob)],
      () => [disable(ada, bob), disable(bob, ada)],
    ];
    for (const race of [...races, ...races, ...races]) {
      expect((await outcomes(race())).filter((ended) => ended === "ok")).toHaveLength(1);
      expect(await inCharge()).toBe(1);
      await world.db.update(operators).set({ role: "superadmin", status: "active" });
      await Promise.all([ada.signIn(), bob.signIn()]);
    }

    const reinvite = (by: Person, whom: Person) =>
      by.api.operator.team.reinvite.mutate({ operatorId: whom.id });
    expect((await outcomes([reinvite(ada, bob), reinvite(bob, ada)])).sort()).toEqual([
      "ok",
      "unauthenticated",
    ]);
  });

  test("gets back in from the command line, which is audited as such", async () => {
    const { url, auditId } = await teamCommands.reinvite(world.services, { email: ada.email.toUpperCase() });
    const browser = await enrol(world, url.split("#token=")[1]);
    expect((await browser.api.operator.audit.list.query({ id: auditId })).items).toMatchObject([
      { action: "operator.reinvite", actorType: "cli", targetId: ada.id },
    ]);
    await expect(teamCommands.enable(world.services, { email: "who@example.com" })).rejects.toThrow(
      "No operator",
    );
  });
});
