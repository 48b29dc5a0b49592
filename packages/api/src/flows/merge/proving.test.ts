import { mergeParties, mergeSides } from "@keyfold/db";
import { eq } from "drizzle-orm";
import { beforeAll, describe, expect, it } from "vitest";
import { appRouter } from "../../router";
import { dumpTables, minuteMs, outcomes, useWorld } from "../../testing";
import { mergeHost, rowsOf, startMerge, type TestMerge, ticket, untouched } from "../../testing/merge";
import { bearerOf, copyCookies, expectRefusal, quickCustomer } from "../../testing/sign-in";

const world = useWorld(mergeHost);

describe("a merge with codes that came by mail", () => {
  let merge: TestMerge;
  beforeAll(async () => void (merge = await startMerge(world, { mailed: true })));

  it("mails each address its own code, the other address masked, who stays, a warning and a cancel link", async () => {
    const [toPrimary, toSecondary] = [await merge.lastMail("primary"), await merge.lastMail("secondary")];
    expect(merge.codes.primary).toMatch(/^[^01258BILOSUVZa-z]{4}-[^01258BILOSUVZa-z]{4}$/);
    expect(merge.codes.primary).not.toBe(merge.codes.secondary);
    expect(toPrimary.text).toContain("This account stays.");
    expect(toSecondary.text).toContain("This one closes");
    expect(toPrimary.text).toMatch(/p\*\*\*\d@example\.com/);
    expect(toPrimary.text).not.toContain(merge.secondary.email);
    expect(toPrimary.text).not.toContain(merge.codes.secondary);
    expect(toPrimary.text).toContain("Support will never ask you for a merge code");
    expect(toPrimary.text).toContain("http://localhost:3000/merge/cancel#token=");
  });

  it("stores the codes as argon2id with t=2, m=65536, p=2", async () => {
    const parties = await world.db.select().from(mergeParties).where(eq(mergeParties.mergeId, merge.mergeId));
    const costs = expect.stringMatching(/^\$argon2id\$v=19\$m=65536,t=2,p=2\$/);
    expect(parties.map(({ codeHash }) => codeHash)).toEqual([costs, costs]);
  });

  it("refuses one's own code", async () => {
    for (const side of mergeSides) await expectRefusal(merge.verify(side, merge.codes[side]), "invalid_code");
  });

  it("needs both codes, in any case and spacing", async () => {
    const typed = ` ${merge.codes.secondary.toLowerCase().replace("-", " ")} `;
    expect(await merge.verify("primary", typed)).toEqual({ status: "initiated" });
    await expectRefusal(merge.verify("primary"), "code_used");
    await merge.runEngine();
    expect(await merge.status()).toBe("initiated");
    expect(await rowsOf(world, merge.secondary)).toEqual(untouched("second"));

    expect(await merge.verify("secondary", merge.codes.primary.replace("-", ""))).toEqual({
      status: "verified",
    });
    await world.runQueue();
    expect(await merge.status()).toBe("completed");
  });

  it("has left no plain code or link in any table, job or log", async () => {
    const everything = JSON.stringify([await dumpTables(world.db), world.logs]).toUpperCase();
    expect(everything).toContain(merge.mergeId.toUpperCase());
    const links = world.mailServer.received.flatMap(({ token }) => token || []);
    const codes = Object.values(merge.codes).flatMap((code) => [code, code.replace("-", "")]);
    expect(links).toHaveLength(2);
    for (const secret of [...codes, ...links]) expect(everything).not.toContain(secret.toUpperCase());
  });

  it("has audited each step against the merge, with the operator by keyed hash", async () => {
    const failure = ["merge.verification_attempt", "merge.verification_failed"];
    expect(await merge.events()).toEqual([
      ...["merge.initiated", "merge.code_sent", "merge.code_sent", ...failure, ...failure],
      ...["merge.verification_attempt", "merge.primary_verified"],
      ...[
        "merge.verification_attempt",
        "merge.secondary_verified",
        "merge.both_verified",
        "merge.engine_started",
      ],
      ...Array(5).fill("merge.row_rekeyed"),
      "merge.engine_completed",
    ]);
    expect(await merge.contextsOf("merge.initiated")).toEqual([
      {
        operator: world.services.keyring.pseudonym("operator", merge.initiator.id),
        primaryUserId: merge.primary.id,
        secondaryUserId: merge.secondary.id,
        ticket,
      },
    ]);
    expect(await merge.contextsOf("merge.code_sent")).toContainEqual({
      side: "secondary",
      providerMessageId: expect.stringContaining("@"),
    });
    expect((await merge.contextsOf("merge.verification_attempt")).slice(1, 3)).toEqual([
      { user: merge.secondary.id, side: "secondary", attempt: 1, success: false, cause: "invalid_code" },
      { user: merge.primary.id, side: "primary", attempt: 2, success: true },
    ]);
    const { timeline } = await merge.console.get.query({ mergeId: merge.mergeId });
    expect(timeline[0]).toMatchObject({
      action: "merge.initiated",
      mentions: { operator: { id: merge.initiator.id, name: "Test admin" } },
    });
    expect(timeline.at(-1)).toMatchObject({ action: "merge.engine_completed", actorType: "system" });
  });
});

describe("who may enter a code", () => {
  it("answers an operator 403, by cookie or token, on either listener", async () => {
    const { initiator, mergeId, codes, ...merge } = await startMerge(world);
    const { token } = await initiator.api.operator.auth.apiToken.mutate({
      response: await initiator.assertion(),
    });
    const onCustomerApp = world.browser();
    for (const [name, value] of initiator.cookies) onCustomerApp.cookies.set(name, value);

    for (const caller of [
      initiator,
      onCustomerApp,
      bearerOf(world, token),
      bearerOf(world, token, "operator"),
    ]) {
      const call = caller.api.merge.verify.mutate({ mergeId, code: codes.secondary });
      await expectRefusal(call, "forbidden", { httpStatus: 403 });
    }
    expect(await merge.primary.api.merge.list.query()).toMatchObject([{ ownVerified: false, triesLeft: 10 }]);
  });

  it("lets a customer verify from a browser that is also signed in to the console", async () => {
    const merge = await startMerge(world);
    for (const [name, value] of merge.initiator.cookies) merge.primary.cookies.set(name, value);
    expect(await merge.verify("primary")).toEqual({ status: "initiated" });
  });

  it("gives an operator no other way past initiated", async () => {
    const merge = await startMerge(world);
    const forged = { status: "verified", primaryVerifiedAt: world.now, secondaryVerifiedAt: world.now };
    const input = { ...merge.action, ...forged, side: "primary", code: merge.codes.primary };
    const superadmin = await world.operator("superadmin");
    const changes = Object.entries(appRouter._def.procedures)
      .filter(([path, { _def }]) => /^(operator|service)\..*merge/i.test(path) && _def.type === "mutation")
      .map(([path]) => path.split(".").at(-1));
    expect(changes).toEqual([
      "initiate",
      "swapPrimary",
      "resendCode",
      "cancel",
      "requestReversal",
      "declineRequest",
    ]);

    for (const name of changes.filter((each) => each !== "cancel"))
      await outcomes([superadmin.api.operator.merges[name].mutate(input)]);
    await merge.runEngine();
    expect(await merge.row()).toMatchObject({
      status: "initiated",
      primaryVerifiedAt: null,
      secondaryVerifiedAt: null,
    });
    await merge.skipMail();
  });

  it("has the database refuse a later state without both times, and a step outside the diagram", async () => {
    const merge = await startMerge(world);
    const set = (values: string) =>
      world.db.$client.unsafe(`update keyfold.merges set ${values} where id = '${merge.mergeId}'`);
    await merge.verify("primary");
    await expect(set("status = 'verified'")).rejects.toMatchObject({
      constraint_name: "merges_both_verified",
    });
    await expect(set("status = 'completed', secondary_verified_at = now()")).rejects.toMatchObject({
      constraint_name: "merges_steps",
    });
    await expect(
      set("primary_user_id = secondary_user_id, secondary_user_id = primary_user_id"),
    ).rejects.toMatchObject({
      constraint_name: "merges_sides_fixed",
    });
  });

  it("answers a third account 404 and a visitor 401, and asks a stale session for its passkey", async () => {
    const merge = await startMerge(world);
    const { mergeId } = merge;
    const input = { mergeId, code: merge.codes.secondary };
    const third = await quickCustomer(world);
    await expectRefusal(third.api.merge.verify.mutate(input), "not_found");
    await expectRefusal(third.api.merge.cancel.mutate({ mergeId }), "not_found");
    await expectRefusal(third.api.merge.choose.mutate({ mergeId, choices: {} }), "not_found");
    expect(await third.api.merge.list.query()).toEqual([]);
    await expectRefusal(world.browser().api.merge.verify.mutate(input), "unauthenticated");
    await expectRefusal(world.browser().api.merge.cancel.mutate({ mergeId }), "unauthenticated");

    world.advance(5 * minuteMs);
    await expectRefusal(copyCookies(world, merge.primary).api.merge.verify.mutate(input), "step_up_required");
  });

  it("shows a holder nothing of the other account but its masked address", async () => {
    const merge = await startMerge(world);
    await merge.verify("secondary");
    const shown = await merge.primary.api.merge.list.query();
    expect(shown).toMatchObject([{ side: "primary", ownVerified: false, otherVerified: true }]);
    for (const theirs of [merge.secondary.id, merge.secondary.email, "second person", ticket])
      expect(JSON.stringify(shown)).not.toContain(theirs);
  });
});

describe("wrong tries", () => {
  it("raise an alert beyond five, and kill the code at ten until it is resent", async () => {
    const merge = await startMerge(world);
    for (let tries = 1; tries <= 10; tries++) {
      await expectRefusal(merge.verify("primary", "XXXX-XXXX"), "invalid_code");
      expect((await merge.events()).includes("alert.raised"), `after ${tries}`).toBe(tries > 5);
    }
    await expectRefusal(merge.verify("primary"), "code_exhausted");
    expect(await merge.contextsOf("merge.verification_failed")).toHaveLength(11);

    await merge.console.resendCode.mutate({ ...merge.action, side: "secondary" });
    await merge.readCodes();
    expect(await merge.verify("primary")).toEqual({ status: "initiated" });
  });
});
