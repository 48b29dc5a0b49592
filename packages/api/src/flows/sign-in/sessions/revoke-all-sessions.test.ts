import { expect, it } from "vitest";
import { outcomes, useWorld } from "../../../testing";
import { revokeAllSessions } from "./revoke-all-sessions";

const world = useWorld();

it("ends the sessions and API tokens of customers, or of everyone, and leaves their passkeys", async () => {
  const [customer, operator] = [await world.customer(), await world.operator()];
  const { token } = await customer.api.auth.apiToken.mutate({ response: await customer.assertion() });
  const script = world.browser();
  script.headers.authorization = `Bearer ${token}`;
  const standing = () =>
    outcomes([
      customer.api.auth.session.get.query(),
      script.api.auth.session.get.query(),
      operator.api.operator.auth.session.query(),
    ]);

  await expect(revokeAllSessions(world.services, { reason: "Leak", only: "customer" })).rejects.toThrow(
    "only:",
  );
  expect(await standing()).toEqual(["ok", "ok", "ok"]);
  await revokeAllSessions(world.services, { reason: "Leak", only: "customers" });
  expect(await standing()).toEqual(["unauthenticated", "unauthenticated", "ok"]);

  await customer.signIn();
  const { auditId, ...ended } = await revokeAllSessions(world.services, { reason: "Wider leak" });
  expect(ended).toEqual({ customers: 1, operators: 1 });
  expect(await standing()).toEqual(["unauthenticated", "unauthenticated", "unauthenticated"]);
  expect((await world.auditRows({ action: "session.revoke_all" })).at(-1)).toMatchObject({
    id: auditId,
    actorType: "cli",
    context: { reason: "Wider leak", ...ended },
  });
});
