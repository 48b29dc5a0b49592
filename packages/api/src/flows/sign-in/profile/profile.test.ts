import { expect, test } from "vitest";
import { minuteMs, outcomes, type Person, refusal, useWorld } from "../../../testing";
import { exportOf } from "../../../testing/privacy";

const world = useWorld();

const addressOf = async ({ api }: Person) => (await api.auth.session.get.query()).user.email;

async function askFor(person: Person, email = world.newAddress()) {
  await person.api.gdpr.profile.mutate({ email });
  return { email, token: await world.tokenFor(email) };
}

test("a name changes at once, and only an address needs a fresh passkey", async () => {
  const person = await world.customer();
  world.advance(5 * minuteMs);
  const both = person.api.gdpr.profile.mutate({ displayName: "Not Saved", email: world.newAddress() });
  expect(await refusal(both)).toMatchObject({ reason: "step_up_required" });
  expect(await refusal(person.api.gdpr.profile.mutate({ displayName: " " }))).toMatchObject({
    field: "displayName",
  });
  await person.api.gdpr.profile.mutate({ displayName: "李 Åberg" });
  expect(await person.api.auth.session.get.query()).toMatchObject({ user: { displayName: "李 Åberg" } });
  expect(await world.auditRows({ action: "user.name_changed", targetId: person.id })).toHaveLength(1);
});

test("a new address takes effect only with its link and the account's session; the old one is told", async () => {
  const [person, other] = [await world.customer(), await world.customer()];
  await person.api.auth.recovery.start.mutate({ email: person.email });
  const toOldInbox = await world.tokenFor(person.email);
  const { email, token } = await askFor(person);
  expect((await world.mailTo(email))[0].text).toContain("/verify-email#token=");
  expect(await person.api.gdpr.pendingEmail.query()).toMatchObject({ email });

  for (const { api } of [world.browser(), other])
    expect(await refusal(api.auth.email.verify.mutate({ token }))).toMatchObject({
      reason: "passkey_proof_required",
    });
  const withOthersPasskey = other.api.auth.email.verify.mutate({ token, response: await other.assertion() });
  expect(await refusal(withOthersPasskey)).toMatchObject({ reason: "wrong_account" });
  expect(await addressOf(person)).toBe(person.email);

  expect(await person.api.auth.email.verify.mutate({ token })).toEqual({ ok: true, changedTo: email });
  expect(await addressOf(person)).toBe(email);
  expect(await person.api.gdpr.pendingEmail.query()).toBeNull();
  expect((await world.mailTo(person.email)).at(-1)?.subject).toBe(
    "Your Keyfold account has a new email address",
  );
  expect(await refusal(world.browser().recover(toOldInbox))).toMatchObject({ reason: "invalid_token" });
});

test("or with the account's passkey, and a stranger's unverified sign-up does not stand in the way", async () => {
  const [person, email] = [await world.customer(), world.newAddress()];
  await world.browser().signUp(email);
  const { token } = await askFor(person, email);
  const phone = world.otherBrowserOf(person);
  await phone.api.auth.email.verify.mutate({ token, response: await phone.assertion() });
  expect(await addressOf(person)).toBe(email);
});

test("a later request replaces an earlier one, and the present address withdraws it", async () => {
  const person = await world.customer();
  const links = [await askFor(person), await askFor(person)];
  const use = ({ token }) => refusal(person.api.auth.email.verify.mutate({ token }));
  expect(await use(links[0])).toMatchObject({ reason: "invalid_token" });
  await person.api.gdpr.profile.mutate({ email: person.email });
  expect(await use(links[1])).toMatchObject({ reason: "invalid_token" });
});

test("nothing that the asker can see tells a taken address from a free one, and it is sent no link", async () => {
  const holder = await world.customer();
  async function visibleAfterAsking(email: string) {
    const person = await world.customer();
    const reply = await person.api.gdpr.profile.mutate({ email });
    const files = await exportOf(world, person);
    const listed = (file: string, field: string) =>
      JSON.parse(files[file])
        .map((row) => row[field])
        .sort();
    const seen = [
      reply,
      await person.api.gdpr.pendingEmail.query(),
      listed("mails.json", "kind"),
      listed("tokens.json", "purpose"),
      listed("activity.json", "action"),
    ];
    expect(files["mails.json"] + files["activity.json"]).not.toContain("taken");
    return JSON.stringify(seen).replaceAll(email, "new").replaceAll(person.email, "old");
  }
  expect(await visibleAfterAsking(holder.email)).toBe(await visibleAfterAsking(world.newAddress()));
  expect((await world.mailTo(holder.email)).at(-1)).toMatchObject({
    subject: "This email address already has an account with Keyfold",
    token: "",
  });
});

test("of two accounts that confirm one address at once, one gets it", async () => {
  const [people, email] = [[await world.customer(), await world.customer()], world.newAddress()];
  const links = [await askFor(people[0], email), await askFor(people[1], email)];
  const ended = await outcomes(
    people.map(({ api }, index) => api.auth.email.verify.mutate({ token: links[index].token })),
  );
  expect(ended.sort()).toEqual(["address_taken", "ok"]);
});

test("activity pages through the person's own history, newest first", async () => {
  const [person] = [await world.customer(), await world.customer()];
  await person.api.gdpr.profile.mutate({ displayName: "New Name" });
  const first = await person.api.gdpr.activity.query({ limit: 2 });
  const rest = await person.api.gdpr.activity.query({ cursor: first.nextCursor });
  expect([...first.items, ...rest.items].map(({ action, by }) => `${action} by ${by}`)).toEqual(
    ["user.name_changed", "session.issue", "user.email_verified", "user.register"].map(
      (action) => `${action} by you`,
    ),
  );
  expect(first.items.map(({ device }) => device?.browser)).toEqual([undefined, "Firefox"]);
  expect(first.items[1].details).toEqual({ sessionId: expect.any(String) });
});
