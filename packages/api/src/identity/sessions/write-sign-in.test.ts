import { describe, expect, it, onTestFinished } from "vitest";
import { customerRealm } from "../../base/realms";
import { createContext } from "../../base/request/context";
import { useWorld } from "../../testing";
import { untilWaiting } from "../../testing/races";
import { quickCustomer, statementsDuring } from "../../testing/sign-in";
import type { Person } from "../../testing/world";
import { openSession } from "./open-session";

const world = useWorld();
const sql = () => world.db.$client;

const threePeople = async () => [
  await quickCustomer(world),
  await quickCustomer(world),
  await quickCustomer(world),
];

type Attempt = [Person, Awaited<ReturnType<Person["assertion"]>>];
const attemptOf = async (person: Person, ...options: Parameters<Person["assertion"]>): Promise<Attempt> => [
  person,
  await person.assertion(...options),
];

/** Begins them all in one turn, each from a browser with no cookie, so that they meet in one statement. */
function signInAtOnce(attempts: Attempt[], services = world.services) {
  return attempts.map(([person, response]) => {
    const request = world.browser().incoming();
    request.headers["user-agent"] = `"${person.email}" \\ {é}`;
    return openSession(createContext(services, request), customerRealm, response).then(
      ({ ownerId }) => ownerId,
      (error) => error.reason ?? error.cause.message,
    );
  });
}

/** Each person's sessions, which must be as many as their audited sign-ins. Everyone starts with one. */
async function sessionCounts(people: Person[]) {
  const counts = [];
  for (const { id } of people) {
    const sessions = await sql()`select id from keyfold.sessions where user_id = ${id}`;
    const audited = await world.auditRows({ action: "session.issue", targetId: id });
    expect(audited.map(({ context }) => context.sessionId).sort()).toEqual(
      sessions.map(({ id }) => id).sort(),
    );
    counts.push(sessions.length);
  }
  return counts;
}

describe("concurrent sign-ins", () => {
  it("share one read and one write, and each gets its own session, counter and audit row", async () => {
    const people = await threePeople();
    const attempts = await Promise.all(people.map((person, nth) => attemptOf(person, { counter: 10 + nth })));
    const statements = await statementsDuring(people[0], async () =>
      expect(await Promise.all(signInAtOnce(attempts, people[0].services))).toEqual(
        people.map(({ id }) => id),
      ),
    );
    expect(statements).toEqual(["select", "with"]);
    expect(await sessionCounts(people)).toEqual([2, 2, 2]);
    for (const [nth, { id, email }] of people.entries())
      expect(
        await sql()`select counter::int from keyfold.sessions join keyfold.passkeys on passkeys.id = passkey_id
          where sessions.user_id = ${id} and user_agent = ${`"${email}" \\ {é}`}`,
      ).toEqual([{ counter: 10 + nth }]);
  });

  it("spend a challenge once, though two accounts answer it", async () => {
    const [ada, bo, cy] = await threePeople();
    const { options } = await ada.api.auth.login.options.mutate();
    const attempts: Attempt[] = [
      [ada, ada.authenticator.get(options)],
      [bo, bo.authenticator.get(options)],
      await attemptOf(cy),
    ];
    expect(await Promise.all(signInAtOnce(attempts))).toEqual([ada.id, "invalid_challenge", cy.id]);
    expect(await sessionCounts([ada, bo, cy])).toEqual([2, 1, 2]);
  });

  it("with one passkey each get in, if its counter allows", async () => {
    const ada = await quickCustomer(world);
    const attempts = [await attemptOf(ada, { counter: 20 }), await attemptOf(ada, { counter: 21 })];
    expect(await Promise.all(signInAtOnce(attempts))).toEqual([ada.id, ada.id]);
    expect(await sessionCounts([ada])).toEqual([3]);
  });

  it.each([
    ["users", "id"],
    ["passkeys", "user_id"],
  ])("do not wait for another's locked row in %s, and that one gets in afterwards", async (table, column) => {
    const [ada, locked, cy] = await threePeople();
    const attempts = await Promise.all([ada, locked, cy].map((person) => attemptOf(person)));
    const { waiting } = await sql().begin(async (holder) => {
      await holder.unsafe(`select from keyfold.${table} where ${column} = $1 for update`, [locked.id]);
      const [first, waiting, last] = signInAtOnce(attempts);
      expect([await first, await last]).toEqual([ada.id, cy.id]);
      await untilWaiting(world, 1, waiting);
      expect(await sessionCounts([locked])).toEqual([1]);
      return { waiting };
    });
    expect(await waiting).toBe(locked.id);
    expect(await sessionCounts([ada, locked, cy])).toEqual([2, 2, 2]);
  });

  it("do not fail with one whose row Postgres refuses", async () => {
    const [ada, barred, cy] = await threePeople();
    await sql().unsafe(
      `alter table keyfold.sessions add constraint barred check (user_id <> '${barred.id}') not valid`,
    );
    onTestFinished(async () => void (await sql()`alter table keyfold.sessions drop constraint barred`));
    const attempts = await Promise.all([ada, barred, cy].map((person) => attemptOf(person)));
    expect(await Promise.all(signInAtOnce(attempts))).toEqual([
      ada.id,
      expect.stringContaining('"barred"'),
      cy.id,
    ]);
    expect(await sessionCounts([ada, barred, cy])).toEqual([2, 1, 2]);
  });
});
