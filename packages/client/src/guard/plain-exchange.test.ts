import { once } from "node:events";
import { type AddressInfo, createServer, type Socket } from "node:net";
import { expect, onTestFinished, test } from "vitest";
import { getSession } from "../client";

const sessionOf = (id: string) => JSON.stringify({ user: { id } });
const reply = (id: string, more = "") =>
  `HTTP/1.1 200 OK\r\nContent-Length: ${Buffer.byteLength(sessionOf(id))}\r\n${more}\r\n${sessionOf(id)}`;

/** A stand-in for Keyfold, or for a proxy before it. `answer` gets the cookie's value. */
async function serve(answer: (socket: Socket, token: string) => unknown) {
  const sockets: Socket[] = [];
  const server = createServer({ noDelay: true }, (socket) => {
    sockets.push(socket.on("error", () => {}));
    socket.on("data", (data) => answer(socket, /keyfold_session=(\w+)/.exec(String(data))?.[1] ?? ""));
  });
  await once(server.listen(0, "127.0.0.1"), "listening");
  onTestFinished(() => void (server.close(), sockets.forEach((socket) => socket.destroy())));
  const url = `http://127.0.0.1:${(server.address() as AddressInfo).port}`;
  const ask = async (token: string, timeoutMs = 60_000) =>
    (await getSession({ headers: { cookie: `keyfold_session=${token}` } }, { url, timeoutMs }))?.user.id;
  return { ask, sockets };
}

test("a reply that arrives byte by byte is read whole, and its connection is used again", async () => {
  const { ask, sockets } = await serve(async (socket, token) => {
    for (const byte of Buffer.from(reply(`${token}ë`))) {
      socket.write(Buffer.of(byte));
      await new Promise(setImmediate);
    }
  });
  expect([await ask("ada"), await ask("bo"), sockets.length]).toEqual(["adaë", "boë", 1]);
});

test.each<[string, (socket: Socket, token: string) => unknown]>([
  [
    "in chunks",
    (socket, token) =>
      socket.write(
        `HTTP/1.1 200 OK\r\ntransfer-encoding: chunked\r\n\r\n${sessionOf(token).length.toString(16)}\r\n${sessionOf(token)}\r\n0\r\n\r\n`,
      ),
  ],
  ["up to the connection's end", (socket, token) => socket.end(`HTTP/1.0 200 OK\r\n\r\n${sessionOf(token)}`)],
  ["after early hints", (socket, token) => socket.write(`HTTP/1.1 103 Early Hints\r\n\r\n${reply(token)}`)],
  ["and then hangs up", (socket, token) => socket.end(reply(token, "connection: close\r\n"))],
])("a proxy that answers %s works too", async (_how, answer) => {
  const { ask } = await serve(answer);
  expect([await ask("ada"), await ask("bo"), await ask("cy")]).toEqual(["ada", "bo", "cy"]);
});

test("a reply that comes too late, or unasked, answers no other caller", async () => {
  const { ask, sockets } = await serve((socket, token) => token !== "slow" && socket.write(reply(token)));
  await ask("ada");
  await expect(ask("slow", 1)).rejects.toMatchObject({ cause: { message: "No answer within 1 ms" } });
  sockets[0]!.write(reply("slow"));
  expect(await ask("bo")).toBe("bo");

  sockets[1]!.write(reply("bo"));
  await once(sockets[1]!, "close");
  expect(await ask("cy")).toBe("cy");
});
