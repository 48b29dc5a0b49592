import { alerts, mergeParties, mergeSides } from "@keyfold/db";
import { describe, expect, it } from "vitest";
import { dayMs, hourMs, refusal, useWorld } from "../../../testing";
import {
  admins,
  completedMerge,
  customerWithRows,
  mergeHost,
  reason,
  rowsOf,
  startMerge,
  ticket,
} from "../../../testing/merge";
import { expectRefusal, quickCustomer } from "../../../testing/sign-in";

const world = useWorld(mergeHost);
const sql = (text: string) => world.db.$client.unsafe(text);

async function initiate(primary: { id: string }, secondary: { id: string }, reference = ticket) {
  const { initiator } = await admins(world);
  const pair = { primaryUserId: primary.id, secondaryUserId: secondary.id };
  return initiator.api.operator.merges.initiate.mutate({ ...pair, ticket: reference });
}

describe("starting", () => {
  it("previews, table by table, what the engine then does", async () => {
    const [primary, secondary] = [
      await customerWithRows(world, "first"),
      await customerWithRows(world, "second"),
    ];
    const { initiator } = await admins(world);
    const pair = { primaryUserId: primary.id, secondaryUserId: secondary.id };
    const preview = await initiator.api.operator.merges.preview.query(pair);
    expect(preview).toMatchObject({ obstacles: [], secondary: { email: secondary.email, passkeyCount: 1 } });
    const planned = preview.tables.map(({ label, moved, setAside }) => [label, moved, setAside]);
    expect(planned.join(" ")).toBe("Passkeys,1,0 Orders,1,0 Tags,0,1 Preferences,0,0 Reminders,0,0");

    const otherwise = preview.ifSecondaryChosen?.tables.find(({ label }) => label === "Preferences");
    expect(otherwise).toMatchObject({ moved: 1, setAside: 1 });

    const merge = await completedMerge(world, { primary, secondary });
    expect(await merge.contextsOf("merge.engine_completed")).toMatchObject([{ tables: 5, tablesChanged: 3 }]);
    const done = await merge.contextsOf("merge.row_rekeyed");
    expect(done.map(({ label, count, setAside }) => [label, count, setAside])).toEqual(planned);
  });

  it("names rows that could not move among the preview's obstacles", async () => {
    const [primary, secondary] = [
      await customerWithRows(world, "first"),
      await customerWithRows(world, "second"),
    ];
    const { initiator } = await admins(world);
    await sql(`alter table orders add constraint one_order check (user_id <> '${primary.id}') not valid`);
    const preview = await initiator.api.operator.merges.preview
      .query({ primaryUserId: primary.id, secondaryUserId: secondary.id })
      .finally(() => sql("alter table orders drop constraint one_order"));
    expect(preview).toMatchObject({
      obstacles: [expect.stringContaining("public.orders: a row would break the check one_order")],
      tables: [],
    });
  });

  it("refuses an account that is unverified, closed, restricted, unknown or the same, and says why", async () => {
    const [primary, secondary] = [await quickCustomer(world), await quickCustomer(world)];
    const states = {
      "email_verified_at = null": "has not verified its address",
      "status = 'suspended'": "is suspended",
      "status = 'erasing'": "is being erased",
      "status = 'active', email_verified_at = now(), restricted_until = '2099-01-01'": "is restricted until",
    };
    for (const [change, words] of Object.entries(states)) {
      await sql(`update keyfold.users set ${change} where id = '${secondary.id}'`);
      const { reason, message } = await refusal(initiate(primary, secondary));
      expect([reason, message]).toEqual([
        "not_mergeable",
        expect.stringContaining(`The secondary account ${words}`),
      ]);
    }
    await expectRefusal(initiate(primary, { id: crypto.randomUUID() }), "not_found");
    await expectRefusal(initiate(primary, { id: primary.id.toUpperCase() }), "invalid_input", {
      field: "secondaryUserId",
    });
  });

  it("keeps an account out of a second open merge, on either side, by constraint too", async () => {
    const [merge, other] = [await startMerge(world), await startMerge(world)];
    const third = await quickCustomer(world);
    await expectRefusal(initiate(merge.secondary, third), "not_mergeable");
    await expectRefusal(initiate(third, merge.primary), "not_mergeable");
    const intruder = { mergeId: other.mergeId, userId: merge.primary.id, email: merge.primary.email };
    await expect(world.db.insert(mergeParties).values(intruder)).rejects.toMatchObject({
      cause: { constraint_name: "merge_parties_one_open_idx" },
    });

    await merge.console.cancel.mutate(merge.action);
    await startMerge(world, { primary: merge.secondary, secondary: third });
  });

  it("refuses while a table that refers to accounts is undeclared, and names it", async () => {
    await sql("create table forgotten (user_id uuid references keyfold.users)");
    const call = initiate(await quickCustomer(world), await quickCustomer(world));
    await expectRefusal(call, "undeclared_table", { table: "public.forgotten" }).finally(() =>
      sql("drop table forgotten"),
    );
  });

  it("keeps an account that absorbed another from becoming a secondary, by a swap too, for 14 days", async () => {
    const { primary } = await completedMerge(world);
    world.advance(14 * dayMs - 1);
    const next = await startMerge(world, { primary });
    await expectRefusal(next.console.swapPrimary.mutate(next.action), "not_mergeable");
    await next.console.cancel.mutate(next.action);
    await expectRefusal(initiate(next.secondary, primary), "not_mergeable");
    world.advance(1);
    await startMerge(world, { primary: next.secondary, secondary: primary });
  });

  it("raises an alert for a ticket that fails the pattern, and for an operator's eleventh merge in a day", async () => {
    world.advance(dayMs);
    await world.db.delete(alerts);
    const kinds = async () => (await world.db.select().from(alerts)).map(({ kind }) => kind).sort();
    const [one, other] = [await quickCustomer(world), await quickCustomer(world)];
    const { merges } = (await admins(world)).initiator.api.operator;
    for (let count = 1; count <= 10; count++) {
      const { mergeId } = await merges.initiate.mutate({
        primaryUserId: one.id,
        secondaryUserId: other.id,
        ticket,
      });
      await merges.cancel.mutate({ mergeId, reason });
    }
    expect(await kinds()).toEqual([]);
    const { mergeId } = await initiate(one, other, "see SUP-1");
    expect(await kinds()).toEqual(["many_merges_by_operator", "merge_odd_ticket"]);

    const page = await merges.list.query({ userId: other.id, status: "cancelled", limit: 6 });
    const rest = await merges.list.query({ userId: other.id, status: "cancelled", cursor: page.nextCursor });
    expect([page.items.length, rest.items.length]).toEqual([6, 4]);
    await merges.cancel.mutate({ mergeId, reason });
    await sql("delete from keyfold_jobs._private_jobs");
  });
});

describe("swapping", () => {
  it("keeps each code with its address, so one's own code fails after a swap too, and tells both", async () => {
    const merge = await startMerge(world);
    const choices = { "public.preferences.user_id": "secondary" } as const;
    await merge.primary.api.merge.choose.mutate({ mergeId: merge.mergeId, choices });
    await merge.console.swapPrimary.mutate(merge.action);
    expect((await merge.lastMail("secondary")).text).toContain("This account stays.");
    expect((await merge.lastMail("primary")).text).toContain("This one closes");
    await expectRefusal(merge.console.swapPrimary.mutate(merge.action), "already_swapped");

    for (const side of mergeSides) await expectRefusal(merge.verify(side, merge.codes[side]), "invalid_code");
    const asShown = { mergeId: merge.mergeId, code: merge.codes.secondary, shownSide: "primary" } as const;
    await expectRefusal(merge.primary.api.merge.verify.mutate(asShown), "merge_swapped");
    await merge.verifyBoth();
    await merge.runEngine();
    expect(await merge.primary.signIn()).toMatchObject({ userId: merge.secondary.id });
    expect(await rowsOf(world, merge.secondary)).toContain("theme:second");
  });

  it.each(mergeSides)("is refused once the %s has used a code", async (side) => {
    const merge = await startMerge(world);
    await merge.verify(side);
    await expectRefusal(merge.console.swapPrimary.mutate(merge.action), "code_used");
  });

  it("is not open to customers", async () => {
    const merge = await startMerge(world);
    await expectRefusal(merge.secondary.api.operator.merges.swapPrimary.mutate(merge.action), "not_found");
    const atConsole = world.browser("operator");
    for (const [name, value] of merge.secondary.cookies) atConsole.cookies.set(name, value);
    await expectRefusal(atConsole.api.operator.merges.swapPrimary.mutate(merge.action), "unauthenticated");
    expect((await merge.row()).primaryUserId).toBe(merge.primary.id);
  });
});

describe("resending", () => {
  it("ends one code at once, renews the 24 hours, and mails only the newest, five times at most", async () => {
    const merge = await startMerge(world);
    const old = merge.codes.secondary;
    world.advance(hourMs);
    await Promise.all([merge.initiator.signIn(), merge.primary.signIn(), merge.secondary.signIn()]);
    const resend = () => merge.console.resendCode.mutate({ ...merge.action, side: "secondary" });
    expect(Date.parse((await resend()).expiresAt) - world.now.getTime()).toBe(24 * hourMs);
    await expectRefusal(merge.verify("primary", old), "invalid_code");
    await merge.verify("secondary");

    for (let count = 2; count <= 5; count++) await resend();
    await expectRefusal(resend(), "too_many_resends");
    await merge.readCodes();
    const mailed = await world.mailTo(merge.secondary.email);
    expect(mailed.filter(({ subject }) => subject.startsWith("Your code"))).toHaveLength(1);
    expect(await merge.verify("primary")).toEqual({ status: "verified" });
    expect((await merge.contextsOf("merge.code_resent")).at(-1)).toMatchObject({
      side: "secondary",
      resends: 5,
    });
  });

  it("is refused once that code is used", async () => {
    const merge = await startMerge(world);
    await merge.verify("primary");
    const call = merge.console.resendCode.mutate({ ...merge.action, side: "secondary" });
    await expectRefusal(call, "code_used", { httpStatus: 409 });
  });
});
