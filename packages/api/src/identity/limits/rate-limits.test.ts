import { describe, expect, it, vi } from "vitest";
import { type Browser, minuteMs, outcomes, useWorld } from "../../testing";
import { expectRefusal, quickCustomer } from "../../testing/sign-in";
import { countCall } from "./rate-limits";

const world = useWorld({
  config: {
    limits: { perClient: { calls: 6 }, perAddressAndClient: { calls: 2 }, perAddress: { calls: 4 } },
  },
});

const from = (ip: string) => Object.assign(world.browser(), { ip });
const recover = ({ api }: Browser, email = world.newAddress()) => api.auth.recovery.start.mutate({ email });
const times = (count: number, call: () => Promise<unknown>) => outcomes(Array.from({ length: count }, call));
const admitted = (ended: string[]) => ended.filter((outcome) => outcome !== "rate_limited").length;

describe("per client", () => {
  it("admits exactly the limit of concurrent calls across instances, until the window ends", async () => {
    const here = world.browser();
    const there = Object.assign(from(here.ip), { services: await world.anotherInstance() });
    const ended = await Promise.all([here, there].map((browser) => times(6, () => recover(browser))));
    expect(admitted(ended.flat())).toBe(6);

    world.advance(14 * minuteMs);
    await world.runJob("prune-expired");
    await expectRefusal(recover(here), "rate_limited", { httpStatus: 429, retryAfterSeconds: 60 });
    expect(here.replyHeaders.get("retry-after")).toBe("60");
    world.advance(minuteMs);
    expect(admitted(await times(7, () => recover(here)))).toBe(6);
  });

  it("holds one connection for a burst that waits on its row, so others get through", async () => {
    const { burst } = await world.db.$client.begin(async (sql) => {
      await sql`lock keyfold.rate_limits in share mode`;
      const burst = Array.from({ length: 40 }, () =>
        countCall(world.services, "burst", { calls: 40, perMinutes: 1 }),
      );
      const waiting = () => sql`
        select from pg_locks where not granted and relation = 'keyfold.rate_limits'::regclass
        and database = (select oid from pg_database where datname = current_database())`;
      await vi.waitFor(async () => expect(await waiting()).not.toHaveLength(0), { timeout: 20_000 });
      await world.db.transaction((tx) => tx.execute("select"));
      expect(await waiting()).toHaveLength(1);
      return { burst };
    });
    await Promise.all(burst);
  });

  it("refuses a client that is over its limit without waiting to write", async () => {
    const browser = world.browser();
    await times(6, () => recover(browser));
    await world.db.$client.begin(async (sql) => {
      await sql`lock keyfold.rate_limits in share mode`;
      await expectRefusal(recover(browser), "rate_limited");
    });
  });

  it.each([
    ["an IPv6 /64", "2001:db8:ffff:1::1", "2001:DB8:ffff:1:abcd::2", "2001:db8:ffff:2::1"],
    ["an IPv4 address", "198.51.100.7", "::ffff:198.51.100.7", "198.51.100.8"],
  ])("counts %s as one client", async (_what, ip, same, neighbour) => {
    await times(6, () => recover(from(ip)));
    expect(await outcomes([recover(from(same)), recover(from(neighbour))])).toEqual(["rate_limited", "ok"]);
  });

  it("limits guesses at links, and counts the opening of their pages apart", async () => {
    const { auth } = world.browser().api;
    const guess = { token: "guess" };
    expect(admitted(await times(8, () => auth.invite.preview.mutate(guess)))).toBe(6);
    await expectRefusal(auth.link.check.mutate(guess), "rate_limited");
    expect(admitted(await times(8, () => auth.email.verify.mutate(guess)))).toBe(6);
  });

  it("counts each call of a batch, and logs each refusal", async () => {
    const calls = Array.from({ length: 8 }, () => ({ email: world.newAddress() }));
    const request = new Request(
      `http://localhost/trpc/${calls.map(() => "auth.recovery.start").join()}?batch=1`,
      {
        method: "POST",
        headers: { "content-type": "application/json" },
        body: JSON.stringify({ ...calls }),
      },
    );
    const answers = await (await world.browser().fetch(request)).json();
    const refusals = answers.flatMap(({ error }) => error?.data ?? []);
    expect(refusals).toMatchObject(Array(2).fill({ reason: "rate_limited" }));
    expect(world.logs.filter(({ requestId }) => requestId === refusals[0].requestId)).toMatchObject(
      Array(2).fill({ message: "call refused", reason: "rate_limited", path: "auth.recovery.start" }),
    );
  });

  it("limits the refusals that it audits, but not sign-ins, the lockout or the record of a clone", async () => {
    const person = await quickCustomer(world);
    const passkey = { ...person.authenticator.passkey, id: "dW5rbm93bg" };
    const auditedBefore = (await world.auditRows({ action: "session.refused" })).length;
    expect(admitted(await times(8, () => person.signIn({ passkey })))).toBe(6);
    expect(await world.auditRows({ action: "session.refused" })).toHaveLength(auditedBefore + 6);

    for (let counter = 1; counter <= 8; counter++) await person.signIn({ counter });
    await expectRefusal(person.signIn({ counter: 8 }), "passkey_rejected");
    expect(await world.auditRows({ action: "passkey.clone_suspected", targetId: person.id })).toHaveLength(1);
    await times(4, () => person.signIn({ badSignature: true }));
    await expectRefusal(world.otherBrowserOf(person).signIn({ counter: 9 }), "locked_out");
  });
});

describe.each([
  [
    "sign-up",
    ({ api }: Browser, email: string) => api.auth.register.options.mutate({ email, displayName: "Ada" }),
  ],
  ["resend", ({ api }: Browser, email: string) => api.auth.email.resend.mutate({ email })],
  ["recovery", recover],
  ["invitation", ({ api }: Browser, email: string) => api.auth.invite.resend.mutate({ email })],
])("%s per address", (_action, call) => {
  it("stops one client before it can use up the owner's tries", async () => {
    const [email, stranger] = [world.newAddress(), world.browser()];
    expect(admitted(await times(5, () => call(stranger, email)))).toBe(2);
    expect(await outcomes([call(world.browser(), email)])).toEqual(["ok"]);
  });

  it("stops many clients, in any spelling, whether or not the address has an account", async () => {
    const taken = world.newAddress();
    await world.db.$client`
      insert into keyfold.users (email, display_name, email_verified_at) values (${taken}, 'Ada', now())`;
    for (const email of [taken, world.newAddress()]) {
      expect(admitted(await times(4, () => call(world.browser(), email)))).toBe(4);
      await expectRefusal(call(world.browser(), email.toUpperCase()), "rate_limited");
    }
  });
});
