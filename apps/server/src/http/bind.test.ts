import { networkInterfaces } from "node:os";
import { expect, onTestFinished, test } from "vitest";
import { findFreePort } from "../free-port";
import { bind } from "./bind";

const names = { host: "HOST", port: "PORT" };
const hasIpv6 = Object.values(networkInterfaces())
  .flat()
  .some((entry) => entry.address === "::1");

async function bindLocalhost() {
  const port = await findFreePort();
  const bound = await bind({ host: "localhost", port, names });
  onTestFinished(bound.close);
  return { port, bound };
}

test("answers on every loopback address that localhost can mean", async () => {
  const { port, bound } = await bindLocalhost();
  bound.serve((_request, response) => response.end("here"));
  for (const host of hasIpv6 ? ["127.0.0.1", "[::1]"] : ["127.0.0.1"]) {
    expect(await (await fetch(`http://${host}:${port}`)).text()).toBe("here");
  }
});

test("names the variable to change when the port is taken", async () => {
  const { port } = await bindLocalhost();
  await expect(bind({ host: "localhost", port, names })).rejects.toThrow(
    `Port ${port} is already in use. Stop what is using it, or set PORT to another.`,
  );
});

test("finishes a request in flight before it closes", async () => {
  const { port, bound } = await bindLocalhost();
  let closed;
  bound.serve((_request, response) => {
    closed = bound.close();
    setImmediate(() => response.end("finished"));
  });
  expect(await (await fetch(`http://127.0.0.1:${port}`)).text()).toBe("finished");
  await closed;
  await expect(fetch(`http://127.0.0.1:${port}`)).rejects.toThrow();
});
