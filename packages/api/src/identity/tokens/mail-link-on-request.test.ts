import { describe, expect, it } from "vitest";
import { type Browser, dumpTables, useWorld } from "../../testing";
import { quickCustomer, statementsDuring } from "../../testing/sign-in";

const world = useWorld();

async function invited() {
  const { api } = await world.operator();
  return api.operator.invitations.create.mutate({ email: world.newAddress() });
}

describe.each([
  ["recovery", ({ api }: Browser) => api.auth.recovery.start, () => quickCustomer(world)],
  ["an invitation's new link", ({ api }: Browser) => api.auth.invite.resend, invited],
])("asking for %s", (_link, procedureOf, qualifying) => {
  function ask(email: string) {
    const browser = world.browser();
    return statementsDuring(browser, () => procedureOf(browser).mutate({ email }));
  }

  it("sends Postgres as many statements for an unknown address as for a known one", async () => {
    const known = await ask((await qualifying()).email);
    expect(known).toContain("release");
    expect(await ask(world.newAddress())).toEqual(
      known.map((verb) => (verb === "release" ? "rollback" : verb)),
    );
  });

  it("keeps no token, mail or job for an unknown address", async () => {
    const dump = () => dumpTables(world.db, ["keyfold.rate_limits", "keyfold.audit_log"]);
    const before = await dump();
    await ask(world.newAddress());
    expect(await dump()).toEqual(before);
  });
});
