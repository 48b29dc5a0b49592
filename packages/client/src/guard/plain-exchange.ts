import { connect, type Socket } from "node:net";
import type { Call, Reply } from "./runtime";

// For a lone check, node:http's client costs about as much as Keyfold's whole answer. This one knows only what Keyfold
// itself sends for a check: one reply of a stated length, over plain http. It leaves all else to node:http.

type Outcome = Reply | "broken" | "unfamiliar";

/** A kept-alive connection, with one request at a time. */
interface Line {
  socket: Socket;
  /** Set while a request waits. */
  settle?: ((outcome: Outcome) => void) | undefined;
}

const idleLines = new Map<string, Line[]>();
/** Hosts that answer in other ways, as a proxy may. */
const unfamiliarHosts = new Set<string>();

/** Undefined until all of it is there. */
function readReply(bytes: Buffer): Outcome | undefined {
  const headEnd = bytes.indexOf("\r\n\r\n");
  if (headEnd === -1) return undefined;
  const head = bytes.toString("latin1", 0, headEnd + 2);
  const [, status, length] = /^HTTP\/1\.1 ([2-5]\d\d) .*\r\ncontent-length: (\d+)\r\n/is.exec(head) ?? [];
  const missing = headEnd + 4 + Number(length) - bytes.length;
  if (!status || missing < 0 || /\r\ntransfer-encoding:/i.test(head)) return "unfamiliar";
  if (missing > 0) return undefined;
  return {
    status: Number(status),
    body: bytes.toString("utf8", headEnd + 4),
    location: undefined,
    cookies: [],
  };
}

function openLine({ hostname, port }: URL, idle: Line[]): Line {
  const host = hostname.replace(/^\[|\]$/g, "");
  // A waiting request's timer keeps the process alive.
  const socket = connect({
    host,
    port: Number(port || 80),
    noDelay: true,
    keepAlive: true,
    keepAliveInitialDelay: 1000,
  }).unref();
  const line: Line = { socket };
  let received: Buffer | undefined;

  function drop(outcome: "broken" | "unfamiliar"): void {
    socket.destroy();
    if (idle.includes(line)) idle.splice(idle.indexOf(line), 1);
    line.settle?.(outcome);
  }

  socket.on("error", () => drop("broken")).on("close", () => drop("broken"));
  socket.on("data", (data: Buffer) => {
    // Bytes that nobody asked for must never be taken for the next caller's answer.
    if (!line.settle) return drop("broken");
    received = received ? Buffer.concat([received, data]) : data;
    const outcome = readReply(received);
    if (outcome === undefined) return;
    if (typeof outcome === "string") return drop(outcome);
    received = undefined;
    line.settle(outcome);
    idle.push(line);
  });
  return line;
}

/** Undefined means that node:http should make the call. The headers must be printable ASCII. */
export function tryPlainExchange({
  address,
  headers,
  body,
  timeoutMs,
}: Call): Promise<Reply | undefined> | undefined {
  const { protocol, host, pathname, username } = address;
  if (protocol !== "http:" || username || unfamiliarHosts.has(host)) return undefined;
  const idle = idleLines.get(host) ?? [];
  idleLines.set(host, idle);
  const line = idle.pop() ?? openLine(address, idle);

  let request = `${body === undefined ? "GET" : "POST"} ${pathname} HTTP/1.1\r\nhost: ${host}\r\n`;
  for (const [name, value] of Object.entries(headers)) request += `${name}: ${value}\r\n`;
  request += body === undefined ? "\r\n" : `content-length: ${Buffer.byteLength(body)}\r\n\r\n${body}`;

  return new Promise((resolve, reject) => {
    const timer = setTimeout(() => {
      reject(new Error(`No answer within ${timeoutMs} ms`));
      line.socket.destroy();
    }, timeoutMs);
    line.settle = (outcome) => {
      clearTimeout(timer);
      line.settle = undefined;
      if (outcome === "unfamiliar") unfamiliarHosts.add(host);
      resolve(typeof outcome === "string" ? undefined : outcome);
    };
    line.socket.write(request);
  });
}
