import { tokens } from "@keyfold/db";
import { asc, eq } from "drizzle-orm";
import { expect, it } from "vitest";
import { Browser, hourMs, minuteMs, refusal, useWorld } from "../../testing";
import { expectRefusal, quickCustomer } from "../../testing/sign-in";

const world = useWorld();

async function recoveryLink(email: string) {
  await world.browser().api.auth.recovery.start.mutate({ email });
  return world.tokenFor(email);
}

const open = (token: string) => world.browser().api.auth.recovery.options.mutate({ token });
const rowsOf = (userId: string) =>
  world.db.select().from(tokens).where(eq(tokens.userId, userId)).orderBy(asc(tokens.issuedAt));

it("keeps the address, network and browser of the request, and is not changed by opening", async () => {
  const { id, email } = await quickCustomer(world);
  const token = await recoveryLink(email);
  const issued = await rowsOf(id);
  expect(issued).toMatchObject([
    {
      purpose: "recovery",
      sentTo: email,
      expiresAt: new Date(world.now.getTime() + 15 * minuteMs),
      ipPrefix: expect.stringMatching(/::\/48$/),
      userAgent: expect.stringContaining("Firefox"),
    },
  ]);
  await open(token);
  await open(token);
  expect(await rowsOf(id)).toEqual(issued);
});

it("gives one answer for every dead token, logs the cause and counts the try", async () => {
  const { id, email } = await quickCustomer(world);
  const expired = await recoveryLink(email);
  world.advance(15 * minuteMs);
  const sibling = await recoveryLink(email);
  world.advance(1);
  const used = await recoveryLink(email);
  await world.browser().recover(used);
  const newcomer = world.newAddress();
  await world.browser().signUp(newcomer);

  const answers = new Set<string>();
  const causes = [];
  for (const token of ["unknown", expired, sibling, used, used, await world.tokenFor(newcomer)]) {
    const { requestId, ...answer } = await refusal(open(token));
    answers.add(JSON.stringify(answer));
    causes.push(world.logs.find((line) => line.requestId === requestId)?.note);
  }
  expect([...answers]).toEqual([expect.stringContaining('"reason":"invalid_token"')]);
  expect(causes).toEqual(["not_found", "expired", "revoked", "consumed", "consumed", "wrong_purpose"]);
  expect(await rowsOf(id)).toMatchObject(
    [1, 1, 2].map((attempts) => ({ attempts, lastAttemptAt: world.now })),
  );
});

it("tells a page whether it is active, and does not count that as a try", async () => {
  const { id, email } = await quickCustomer(world);
  const check = async (token: string) =>
    (await world.browser().api.auth.link.check.mutate({ token })).isActive;
  const expired = await recoveryLink(email);
  world.advance(15 * minuteMs - 1);
  expect(await check(expired)).toBe(true);
  world.advance(1);
  const used = await recoveryLink(email);
  await world.browser().recover(used);

  const before = await rowsOf(id);
  expect(await Promise.all([expired, used, "unknown"].map(check))).toEqual([false, false, false]);
  expect(await rowsOf(id)).toEqual(before);
});

it("is deleted 24 hours past its expiry", async () => {
  const { id, email } = await quickCustomer(world);
  await world.browser().api.auth.recovery.start.mutate({ email });
  world.advance(15 * minuteMs + 24 * hourMs - 1);
  await world.runJob("prune-expired");
  expect(await rowsOf(id)).toHaveLength(1);
  world.advance(1);
  await world.runJob("prune-expired");
  expect(await rowsOf(id)).toEqual([]);
});

it("is pruned along with stale ceremonies, spent challenges and rate limits", async () => {
  await quickCustomer(world).then(({ api }) => api.auth.credentials.addOptions.mutate());
  const inUse = async () => [
    ...(await world.db.$client`select exists (select from keyfold.ceremonies) as ceremonies,
        exists (select from keyfold.spent_challenges) as challenges, exists (select from keyfold.rate_limits) as limits`),
  ];
  await world.runJob("prune-expired");
  expect(await inUse()).toEqual([{ ceremonies: true, challenges: true, limits: true }]);
  world.advance(hourMs);
  await world.runJob("prune-expired");
  expect(await inUse()).toEqual([{ ceremonies: false, challenges: false, limits: false }]);
});

it("refuses an old secret's link once that secret is retired, and keeps sessions and pseudonyms", async () => {
  const [old, next] = ["a secret that only the tests ever use", "the secret that takes over from it"];
  const person = await quickCustomer(world);
  await expect(world.anotherInstance({ secrets: [next] })).rejects.toThrow("KEYFOLD_SECRET does not fit");

  // Queued under the old secret alone, and sent during the rotation.
  await person.api.auth.recovery.start.mutate({ email: person.email });
  const response = await person.assertion();
  const rotating = await world.anotherInstance({ secrets: [next, old] });
  await world.runQueue(rotating);
  const token = await world.tokenFor(person.email);
  const { auth } = new Browser(rotating, "customer").api;
  await auth.recovery.options.mutate({ token });
  await auth.login.verify.mutate({ response });

  person.services = await world.anotherInstance({ secrets: [next] });
  await expectRefusal(person.api.auth.recovery.options.mutate({ token }), "invalid_token");
  expect(await person.api.auth.session.get.query()).toMatchObject({ user: { id: person.id } });
  expect(person.services.keyring.pseudonym("address", "a")).toBe(
    world.services.keyring.pseudonym("address", "a"),
  );
  await expect(world.anotherInstance({ secrets: [old] })).rejects.toThrow("KEYFOLD_SECRET does not fit");
});
