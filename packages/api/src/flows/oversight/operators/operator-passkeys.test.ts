import { expect, it } from "vitest";
import { outcomes, type Person, useWorld } from "../../../testing";
import { expectRefusal, oneWinner, secondDevice } from "../../../testing/sign-in";

const world = useWorld();

async function addPasskey({ api, authenticator }: Person, label?: string) {
  const { options } = await api.operator.credentials.addOptions.mutate();
  return api.operator.credentials.addVerify.mutate({ response: authenticator.create(options), label });
}

it("urges the last superadmin to add a spare, until they have one or a successor", async () => {
  const needsSpare = async ({ api }: Person) => (await api.operator.credentials.list.query()).needsSpare;
  const [boss, admin] = [await world.operator(), await world.operator("admin")];
  expect([await needsSpare(boss), await needsSpare(admin)]).toEqual([true, false]);
  const { id } = await addPasskey(boss);
  expect(await needsSpare(boss)).toBe(false);
  await boss.api.operator.credentials.remove.mutate({ id });
  expect(await needsSpare(boss)).toBe(true);
  await world.operator();
  expect(await needsSpare(boss)).toBe(false);
});

it("adds, renames and removes an operator's own passkeys, with audit rows and emails", async () => {
  const [auditor, other] = [await world.operator("auditor"), await world.operator("auditor")];
  const { credentials } = auditor.api.operator;
  const { id } = await addPasskey(auditor, "Desk key");
  const device = await secondDevice(world, auditor);
  expect(await credentials.rename.mutate({ id, label: "Safe" })).toMatchObject({ label: "Safe" });
  await expectRefusal(other.api.operator.credentials.rename.mutate({ id, label: "Mine" }), "not_found");
  await expectRefusal(other.api.operator.credentials.remove.mutate({ id }), "not_found");

  expect(await credentials.remove.mutate({ id })).toEqual({ sessionsRevoked: 1 });
  await expectRefusal(device.api.operator.auth.session.query(), "unauthenticated");
  await expectRefusal(device.signIn(), "unknown_passkey");
  const actions = (await world.auditRows({ targetId: auditor.id })).map(({ action }) => action);
  expect(actions.filter((action) => action.startsWith("passkey."))).toEqual([
    "passkey.add",
    "passkey.rename",
    "passkey.remove",
  ]);
  expect((await world.mailTo(auditor.email)).map(({ subject }) => subject).sort()).toEqual([
    "A passkey was added for the Keyfold console",
    "A passkey was removed from the Keyfold console",
  ]);
});

it("keeps the last passkey when two are removed at once", async () => {
  const operator = await world.operator("support");
  await addPasskey(operator);
  await world.db
    .$client`update keyfold.operator_sessions set passkey_id = null where operator_id = ${operator.id}`;
  const removals = operator.authenticator.passkeys.map(({ id }) =>
    operator.api.operator.credentials.remove.mutate({ id }),
  );
  expect((await outcomes(removals)).sort()).toEqual(oneWinner(2, "last_passkey"));
});
