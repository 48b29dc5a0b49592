import { expect, it } from "vitest";
import { useWorld } from "../../testing";
import { expectRefusal, quickCustomer } from "../../testing/sign-in";

const world = useWorld();

it("refuses a page that shows another account than the one that is now signed in", async () => {
  const [shown, browser] = [await quickCustomer(world), await quickCustomer(world)];
  browser.headers["x-keyfold-account"] = shown.id;
  await expectRefusal(browser.api.gdpr.erase.mutate(), "account_changed", { httpStatus: 409 });
  await expectRefusal(browser.api.auth.credentials.list.query(), "account_changed");

  browser.headers["x-keyfold-account"] = browser.id.toUpperCase();
  expect(await browser.api.auth.session.get.query()).toMatchObject({ user: { id: browser.id } });
});

it("does the same in the console", async () => {
  const [shown, browser] = [await world.operator(), await world.operator()];
  browser.headers["x-keyfold-account"] = shown.id;
  await expectRefusal(browser.api.operator.team.list.query(), "account_changed");
});
