import { randomBytes } from "node:crypto";
import { describe, expect, it } from "vitest";
import { minuteMs, outcomes, useWorld } from "../../../testing";
import { expectRefusal, oneWinner, quickCustomer, secondDevice } from "../../../testing/sign-in";

const world = useWorld({ config: { limits: { passkeysPerAccount: 3 } } });

describe("adding a passkey", () => {
  it("excludes the account's others, keeps its details and tells the owner", async () => {
    const person = await quickCustomer(world);
    const { credentials } = person.api.auth;
    const { options } = await credentials.addOptions.mutate();
    expect(options.excludeCredentials).toMatchObject([{ id: person.authenticator.passkey.id }]);

    world.advance(1);
    const transports = ["hybrid", "NULL", 'a "new", {kind}\\'];
    const { id } = await credentials.addVerify.mutate({
      response: person.authenticator.create(options, { transports }),
      label: "Phone",
    });
    expect((await credentials.list.query())[1]).toMatchObject({
      id,
      label: "Phone",
      transports,
      lastUsedAt: null,
    });
    await person.signIn();
    expect((await credentials.list.query())[1].lastUsedAt).toBe(world.now.toISOString());
    expect(await world.mailTo(person.email)).toMatchObject([
      { text: expect.stringContaining("“Phone” can now") },
    ]);
  });

  it.each([
    ["1Password", { aaguid: "bada5566-a7aa-401f-bd96-45619a55120d" }],
    ["Security key", { transports: ["usb"] }],
    ["Passkey on Windows", {}],
  ])("first names it %s", async (label, quirks) => {
    expect(await (await quickCustomer(world)).addPasskey(undefined, quirks)).toMatchObject({ label });
  });

  it("takes an id of 1,023 bytes and no more", async () => {
    const person = await quickCustomer(world);
    const add = (bytes: number) =>
      person.addPasskey("Long", { id: randomBytes(bytes).toString("base64url") });
    await add(1023);
    await person.signIn();
    await expectRefusal(add(1024), "invalid_input", { field: "response.id" });
  });

  it("finishes only in the session that began it", async () => {
    const person = await quickCustomer(world);
    const response = person.authenticator.create(
      (await person.api.auth.credentials.addOptions.mutate()).options,
    );
    const device = world.browser();
    await device.signIn({ passkey: person.authenticator.passkeys[0] });
    await expectRefusal(device.api.auth.credentials.addVerify.mutate({ response }), "invalid_challenge");
  });

  it("stops at the limit, under concurrent calls too", async () => {
    const person = await quickCustomer(world);
    await person.addPasskey();
    const { addOptions, addVerify } = person.api.auth.credentials;
    const begun = await Promise.all(Array.from({ length: 4 }, () => addOptions.mutate()));
    const ended = await outcomes(
      begun.map(({ options }) => addVerify.mutate({ response: person.authenticator.create(options) })),
    );
    expect(ended.sort()).toEqual(oneWinner(4, "too_many_passkeys"));
    await expectRefusal(addOptions.mutate(), "too_many_passkeys", { httpStatus: 409 });
  });
});

describe("renaming and removing", () => {
  it("renames without a step-up, and removes only with one", async () => {
    const person = await quickCustomer(world);
    const { id } = await person.addPasskey();
    const { rename, remove, list } = person.api.auth.credentials;
    world.advance(5 * minuteMs);
    await rename.mutate({ id, label: "Spare" });
    await expectRefusal(remove.mutate({ id }), "step_up_required");
    expect(await list.query()).toContainEqual(expect.objectContaining({ id, label: "Spare" }));
  });

  it("reaches no other account's passkey", async () => {
    const [person, other] = [await quickCustomer(world), await quickCustomer(world)];
    await person.addPasskey();
    const { id } = await other.addPasskey();
    await expectRefusal(person.api.auth.credentials.rename.mutate({ id, label: "Mine" }), "not_found");
    await expectRefusal(person.api.auth.credentials.remove.mutate({ id }), "not_found");
  });

  it("ends the sessions that the passkey opened and no others, and tells the owner", async () => {
    const person = await quickCustomer(world);
    const { id } = await person.addPasskey("Phone");
    const phone = await secondDevice(world, person);
    expect(await person.api.auth.credentials.remove.mutate({ id })).toEqual({ sessionsRevoked: 1 });

    await expectRefusal(phone.api.auth.session.get.query(), "unauthenticated");
    await expectRefusal(phone.signIn(), "unknown_passkey", { forget: false, disputable: true });
    expect(await person.api.auth.credentials.list.query()).toHaveLength(1);
    expect((await world.mailTo(person.email)).map(({ subject }) => subject)).toContain(
      "A passkey was removed from your Keyfold account",
    );
  });

  it("keeps the last passkey", async () => {
    const { api, authenticator } = await quickCustomer(world);
    await expectRefusal(api.auth.credentials.remove.mutate({ id: authenticator.passkey.id }), "last_passkey");
  });

  it("lets exactly one of two concurrent removals of the last two win", async () => {
    for (let round = 0; round < 5; round++) {
      const person = await quickCustomer(world);
      await person.addPasskey();
      // Tied to neither passkey, the session outlives the winner, so the count alone must stop the loser.
      await world.db.$client`update keyfold.sessions set passkey_id = null where user_id = ${person.id}`;
      const { remove, list } = person.api.auth.credentials;
      const ended = await outcomes(person.authenticator.passkeys.map(({ id }) => remove.mutate({ id })));
      expect(ended.sort()).toEqual(oneWinner(2, "last_passkey"));
      expect(await list.query()).toHaveLength(1);
    }
  });
});

it("has the database refuse an empty public key", async () => {
  const { id } = await quickCustomer(world);
  await expect(
    world.db.$client`update keyfold.passkeys set public_key = '' where user_id = ${id}`,
  ).rejects.toThrow("passkeys_public_key_present");
});

it("refuses to start under another RP ID once passkeys are stored", async () => {
  await quickCustomer(world);
  const site = { customer: { rpId: "example.com", origins: ["https://example.com"] as const } };
  await expect(world.anotherInstance({ site })).rejects.toThrow(
    'passkeys work only with "localhost". Change it back',
  );
});
