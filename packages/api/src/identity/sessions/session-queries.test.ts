import { drizzle } from "drizzle-orm/postgres-js";
import { describe, expect, it } from "vitest";
import { checkSession } from "../../flows/sign-in/sessions/get-session";
import { type Browser, hourMs, minuteMs, useWorld } from "../../testing";
import { copyCookies, quickCustomer } from "../../testing/sign-in";

const world = useWorld();

/** An instance whose statements run at once, but whose results reach it only when `deliver` lets them. */
function instance(deliver: (nth: number) => unknown = () => {}) {
  const verbs: string[] = [];
  const client = world.db.$client;
  async function unsafe(query: string, values: never[], options: object) {
    const nth = verbs.push(/\w+/.exec(query)![0]);
    const rows = await client.unsafe(query, values, options);
    await deliver(nth);
    return rows;
  }
  const db = drizzle(
    new Proxy(client, { get: (to, key) => (key === "unsafe" ? unsafe : Reflect.get(to, key)) }),
  );
  const check = (browser: Browser) =>
    checkSession({ ...world.services, db }, browser.incoming()).then(
      ({ user }) => user.email,
      (error) => error.reason ?? error.message,
    );
  return { check, verbs };
}

const storedExpiry = async ({ id }: { id: string }) =>
  new Date(
    (await world.db.$client`select expires_at from keyfold.sessions where user_id = ${id}`)[0].expires_at,
  );

describe("concurrent session checks", () => {
  it("share one query, and each gets its own answer", async () => {
    const [ada, bo, gone] = [
      await quickCustomer(world),
      await quickCustomer(world),
      await quickCustomer(world),
    ];
    const [stale, stranger] = [copyCookies(world, gone), world.browser()];
    await gone.api.auth.logout.mutate();
    stranger.cookies.set("keyfold_session", "made,up");

    const { check, verbs } = instance();
    const answers = await Promise.all([stranger, bo, stale, ada, bo].map(check));
    expect(answers).toEqual(["unauthenticated", bo.email, "unauthenticated", ada.email, bo.email]);
    expect(verbs).toEqual(["select"]);
  });

  it("see a revocation at once, even while an older query for that session is still under way", async () => {
    const person = await quickCustomer(world);
    const thief = copyCookies(world, person);
    let [hasRun, release] = [() => {}, () => {}];
    const ran = new Promise<void>((resolve) => (hasRun = resolve));
    const { check } = instance((nth) => {
      if (nth > 1) return;
      hasRun();
      return new Promise<void>((resolve) => (release = resolve));
    });

    const before = check(thief);
    await ran;
    await person.api.auth.logout.mutate();
    expect(await check(thief)).toBe("unauthenticated");
    release();
    expect(await before).toBe(person.email);
  });

  it("all fail with their query, and the next one starts afresh", async () => {
    const person = await quickCustomer(world);
    const { check } = instance((nth) => nth === 1 && Promise.reject(new Error("connection lost")));
    const failure = expect.stringMatching(/^Failed query/);
    expect(await Promise.all([check(person), check(person)])).toEqual([failure, failure]);
    expect(await check(person)).toBe(person.email);
  });

  it("are split once there are more than 200", async () => {
    const person = await quickCustomer(world);
    const { check, verbs } = instance();
    const answers = await Promise.all(Array.from({ length: 401 }, () => check(person)));
    expect(answers).toEqual(Array(401).fill(person.email));
    expect(verbs).toHaveLength(3);
  });

  it("extend their sessions in that query, which leaves a locked one for its next request", async () => {
    const [ada, bo, locked] = [
      await quickCustomer(world),
      await quickCustomer(world),
      await quickCustomer(world),
    ];
    const original = await storedExpiry(locked);
    world.advance(5 * minuteMs);
    const extended = new Date(world.now.getTime() + 12 * hourMs);
    const { check, verbs } = instance();

    await world.db.$client.begin(async (holder) => {
      await holder`select from keyfold.sessions where user_id = ${locked.id} for update`;
      const people = [ada, locked, bo, ada];
      expect(await Promise.all(people.map(check))).toEqual(people.map(({ email }) => email));
    });
    expect(verbs).toEqual(["select"]);
    expect(await Promise.all([ada, bo, locked].map(storedExpiry))).toEqual([extended, extended, original]);
    await check(locked);
    expect(await storedExpiry(locked)).toEqual(extended);
  });
});
