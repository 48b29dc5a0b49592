import { expect, test } from "vitest";
import { useWorld } from "../../../testing";

const world = useWorld();

test("an imported person's first passkey is not called a recovery, and their next recovery is", async () => {
  const [operator, email, browser] = [await world.operator(), world.newAddress(), world.browser()];
  await operator.api.operator.import.users.mutate({ users: [{ email, emailVerified: true }] });

  async function recover() {
    await browser.api.auth.recovery.start.mutate({ email });
    await world.runQueue();
    const link = world.mailServer.received.findLast(({ to }) => to === email);
    const { isFirstPasskey = false } = await browser.api.auth.link.check.mutate({ token: link.token });
    const { userId } = await browser.recover(link.token);
    await world.runQueue();
    const notice = world.mailServer.received.findLast(({ to }) => to === email);
    const actions = (await world.auditRows({ targetId: userId })).map(({ action }) => action);
    return { isFirstPasskey, subjects: [link.subject, notice.subject], actions };
  }

  const first = await recover();
  expect(first).toMatchObject({
    isFirstPasskey: true,
    subjects: [expect.stringMatching(/^Create your passkey/), expect.stringMatching(/passkey .* is ready$/)],
  });
  expect(first.actions).toContain("user.first_enrolled");
  expect(first.actions).not.toContain("user.credentials_reset");

  const second = await recover();
  expect(second).toMatchObject({
    isFirstPasskey: false,
    subjects: [expect.stringMatching(/recover/i), expect.stringMatching(/has a new passkey$/)],
  });
  expect(second.actions).toContain("user.credentials_reset");
});
