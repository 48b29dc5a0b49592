import { expect, it } from "vitest";
import { dayMs, useWorld } from "../../../testing";
import { hostApp } from "../../../testing/integration";
import { completedMerge, mergeHost, reason } from "../../../testing/merge";
import { quickCustomer } from "../../../testing/sign-in";

const world = useWorld(mergeHost);

async function alertsAbout(id: string) {
  return [...(await world.db.$client`select kind, facts from keyfold.alerts where target_id = ${id}`)];
}

it("alerts at an operator's eleventh access reset in 24 hours, even if they come at once", async () => {
  const admin = await world.operator("admin");
  const [one, other] = [await quickCustomer(world), await quickCustomer(world)];
  const reset = ({ id }: { id: string }) =>
    admin.api.operator.customers.resetAccess.mutate({ userId: id, reason });
  await reset(one);
  world.advance(dayMs);
  await admin.signIn();
  for (let count = 0; count < 9; count++) await reset(one);
  expect(await alertsAbout(admin.id)).toEqual([]);
  await Promise.all([reset(one), reset(other)]);
  expect(await alertsAbout(admin.id)).toEqual([{ kind: "many_access_resets", facts: { resets: 11 } }]);
});

it("counts a service key's resets apart", async () => {
  const [host, { id: userId }] = [await hostApp(world), await quickCustomer(world)];
  for (let count = 1; count <= 11; count++) {
    await host.api.service.users.resetAccess.mutate({ userId, reason });
    expect(await alertsAbout(host.id)).toHaveLength(count > 10 ? 1 : 0);
  }
});

it("alerts when an admin whom a merge's initiator just invited asks to reverse it, and not for a colleague", async () => {
  const [usual, suspect] = [await completedMerge(world), await completedMerge(world)];
  await usual.requestReversal();
  expect(await alertsAbout(usual.mergeId)).toEqual([]);

  await world.db.$client`update keyfold.operators set role = 'superadmin' where id = ${suspect.initiator.id}`;
  const email = world.newAddress();
  await suspect.initiator.api.operator.team.invite.mutate({ email, role: "admin" });
  const invitee = world.browser("operator");
  await invitee.enrol(
    `${world.services.site.operator.origins[0]}/enroll#token=${await world.tokenFor(email)}`,
  );
  await invitee.signIn();
  await invitee.api.operator.merges.requestReversal.mutate(suspect.action);
  expect(await alertsAbout(suspect.mergeId)).toMatchObject([{ kind: "merge_reversal_by_invitee" }]);
});

it("counts a corrected email address as a reset", async () => {
  const { id, api } = await hostApp(world);
  const { userId } = await world.browser().signUp(world.newAddress());
  for (let count = 1; count <= 11; count++) {
    await api.service.users.correctEmail.mutate({ userId, email: world.newAddress(), reason });
    expect(await alertsAbout(id)).toHaveLength(count > 10 ? 1 : 0);
  }
});
