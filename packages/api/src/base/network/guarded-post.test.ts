import { expect, test } from "vitest";
import { startReceiver } from "../../testing/integration";
import { guardedPost } from "./guarded-post";
import { mayDial } from "./permitted-address";

/** Every name resolves to loopback here, so a broken guard could reach nothing but the test's own receiver. */
function post(
  url: string,
  allowedNetworks: string[],
  resolveHost = async () => ["127.0.0.1"],
  timeoutMs = 20_000,
) {
  return guardedPost(
    { url: new URL(url), headers: {}, body: "{}" },
    { allowedNetworks, resolveHost, timeoutMs },
  );
}
const refused = { status: null, error: "address_not_allowed" };

test("only public addresses pass, and only over https", () => {
  const notPublic = `0.0.0.0 10.1.2.3 100.64.0.1 127.0.0.1 169.254.7.7 172.16.0.1 192.168.1.1 198.18.0.1 224.0.0.1
    255.255.255.255 :: ::1 ::ffff:10.0.0.1 ::a00:1 64:ff9b::a00:1 2002:a00:1:: fc00::1 fe80::1 fec0::1 nonsense`;
  expect(notPublic.split(/\s+/).filter((ip) => mayDial(ip, "https:", []))).toEqual([]);
  for (const ip of ["11.0.0.1", "2a00::1"])
    expect([mayDial(ip, "https:", []), mayDial(ip, "http:", [])]).toEqual([true, false]);
  const listed = ["10.0.0.1", "::ffff:10.0.0.1", "10.1.0.1", "::1"].map((ip) =>
    mayDial(ip, "http:", ["10.0.0.0/16", "::1"]),
  );
  expect(listed).toEqual([true, true, false, true]);
});

test("a private address is refused by name and in every spelling, until it is listed", async () => {
  const { port, requests } = await startReceiver();
  for (const host of ["hooks.test", "127.0.0.1", "127.1", "0x7f000001", "2130706433", "[::ffff:127.0.0.1]"])
    for (const scheme of ["http", "https"])
      expect(await post(`${scheme}://${host}:${port}/`, [])).toEqual(refused);
  expect(requests).toEqual([]);

  expect(await post(`http://hooks.test:${port}/`, ["127.0.0.0/8"])).toEqual({ status: 204, error: null });
  expect(requests[0].headers.host).toBe(`hooks.test:${port}`);
});

test("the address that was checked is the one dialled, whatever the name says next", async () => {
  const { port, requests } = await startReceiver();
  const answers = [["127.0.0.2", "127.0.0.1"], ["127.0.0.1"]];
  const outcome = await post(`http://hooks.test:${port}/`, ["127.0.0.2"], async () => answers.shift());
  expect(outcome).toMatchObject({ status: null });
  expect([requests, answers]).toEqual([[], [["127.0.0.1"]]]);
});

test("a redirect is not followed", async () => {
  const [first, second] = [await startReceiver(), await startReceiver()];
  first.answer = (response) => response.writeHead(307, { location: second.url }).end();
  expect(await post(first.url, ["127.0.0.1"])).toEqual({ status: 307, error: null });
  expect(second.requests).toEqual([]);
});

test("a silent receiver or resolver times out, and an endless body is not read", async () => {
  const receiver = await startReceiver();
  const timedOut = { status: null, error: "timeout" };
  receiver.answer = () => undefined;
  expect(await post(receiver.url, ["127.0.0.1"], undefined, 20)).toEqual(timedOut);
  expect(await post("https://hooks.test/", [], () => new Promise(() => {}), 20)).toEqual(timedOut);
  receiver.answer = (response) => response.writeHead(200).write("and so on");
  expect(await post(receiver.url, ["127.0.0.1"])).toEqual({ status: 200, error: null });
});
