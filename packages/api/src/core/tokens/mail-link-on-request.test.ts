import { expect, it } from "vitest";
import { dumpTables, useWorld } from "../../testing";
import { quickCustomer, statementsDuring } from "../../testing/sign-in";

const world = useWorld();

function ask(email: string) {
  const browser = world.browser();
  return statementsDuring(browser, () => browser.api.auth.recovery.start.mutate({ email }));
}

it("sends Postgres as many statements for an unknown address as for a known one", async () => {
  const known = await ask((await quickCustomer(world)).email);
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
