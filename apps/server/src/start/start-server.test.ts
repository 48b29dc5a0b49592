import { Socket } from "node:net";
import { afterAll, expect, test, vi } from "vitest";
import { Resources } from "../resources";
import { post, startTestServer } from "../testing/fixtures";

const resources = new Resources();
afterAll(() => resources.close());

test("dials nothing but its database as it starts, refuses a call and stops", async () => {
  const connect = vi.spyOn(Socket.prototype, "connect");
  resources.add(() => connect.mockRestore());
  const running = new Resources();
  resources.add(() => running.close());

  const { customer, database } = await startTestServer(running);
  expect((await post(`${customer}/trpc/auth.login.verify`, {})).status).toBe(400);
  await running.close();

  // Node's own helpers pass the arguments as one array, and pg passes a port and a host.
  const hosts = connect.mock.calls.map((call) => call.flat()).map(([first, second]) => first.host ?? second);
  const [databaseHost, ownHost] = [database.url, customer].map((url) => new URL(url).hostname);
  expect(new Set(hosts)).toEqual(new Set([databaseHost, ownHost]));
});
