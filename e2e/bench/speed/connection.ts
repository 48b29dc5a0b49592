import { once } from "node:events";
import { connect, type Socket } from "node:net";

interface Reply {
  status: number;
  head: string;
  body: string;
}

interface Sent {
  cookie?: string;
  headers?: Record<string, string>;
  json?: object;
  form?: Record<string, string>;
}

const replyTimeoutMs = 30_000;

/** The body, once all of it is there. */
function readBody(head: string, bytes: Buffer): string | undefined {
  const length = /^content-length: (\d+)/im.exec(head)?.[1];
  if (length) return bytes.length < Number(length) ? undefined : bytes.toString();

  const chunks: Buffer[] = [];
  for (let at = 0; ;) {
    const start = bytes.indexOf("\r\n", at) + 2;
    const size = parseInt(bytes.toString("latin1", at, start), 16);
    if (start < 2 || bytes.length < start + size + 2) return undefined;
    if (size === 0) return Buffer.concat(chunks).toString();
    chunks.push(bytes.subarray(start, start + size));
    at = start + size + 2;
  }
}

/**
 * A kept-alive HTTP/1.1 connection to loopback, with one request at a time. The load shares its cores with the
 * servers, and node:http's client would take more of them than a session check does.
 */
export class Connection {
  #received: Buffer | undefined;
  #waiting?: { resolve(reply: Reply): void; reject(error: Error): void };

  private constructor(
    private readonly socket: Socket,
    private readonly port: number,
  ) {
    socket.on("data", (data) => this.#receive(data));
    socket.on("error", (error) => this.#waiting?.reject(error));
    socket.on("close", () => this.#waiting?.reject(new Error("The server closed the connection")));
    socket.setTimeout(replyTimeoutMs, () => socket.destroy(new Error("The server did not answer")));
  }

  static async open(port: number): Promise<Connection> {
    const socket = connect({ host: "127.0.0.1", port, noDelay: true });
    await once(socket, "connect");
    return new Connection(socket, port);
  }

  /** Sends what a page on the server's own origin would. With `json` it is a POST, and with `form` an app server's POST. */
  send(path: string, { cookie, headers, json, form }: Sent = {}): Promise<Reply> {
    const body = json ? JSON.stringify(json) : form ? new URLSearchParams(form).toString() : "";
    const request =
      `${body ? "POST" : "GET"} ${path} HTTP/1.1\r\nhost: localhost:${this.port}\r\n` +
      "user-agent: Mozilla/5.0 (X11; Linux x86_64) AppleWebKit/537.36 Chrome/140.0.0.0 Safari/537.36\r\n" +
      (cookie ? `cookie: ${cookie}\r\n` : "") +
      (headers
        ? Object.entries(headers)
            .map(([name, value]) => `${name}: ${value}\r\n`)
            .join("")
        : "") +
      (json ? `origin: http://localhost:${this.port}\r\ncontent-type: application/json\r\n` : "") +
      (form ? "content-type: application/x-www-form-urlencoded\r\n" : "") +
      (body ? `content-length: ${Buffer.byteLength(body)}\r\n` : "");
    return new Promise((resolve, reject) => {
      this.#waiting = { resolve, reject };
      this.socket.write(`${request}\r\n${body}`);
    });
  }

  close(): void {
    this.socket.destroy();
  }

  #receive(data: Buffer): void {
    const bytes = (this.#received = this.#received ? Buffer.concat([this.#received, data]) : data);
    const headEnd = bytes.indexOf("\r\n\r\n");
    if (headEnd === -1) return;
    const head = bytes.toString("latin1", 0, headEnd);
    const body = readBody(head, bytes.subarray(headEnd + 4));
    if (body === undefined) return;
    this.#received = undefined;
    this.#waiting?.resolve({ status: Number(head.slice(9, 12)), head, body });
  }
}

export function readJson<Body>({ status, body }: Reply): Body {
  if (status !== 200) throw new Error(`The server answered ${status}: ${body}`);
  return JSON.parse(body) as Body;
}

export function readHeader({ status, head, body }: Reply, name: string): string {
  const value = new RegExp(`^${name}: ([^\r]*)`, "im").exec(head)?.[1];
  if (value === undefined) throw new Error(`The server answered ${status} with no ${name} header: ${body}`);
  return value;
}

/** The cookie that a reply sets, as the next request would send it. */
export function cookieFrom({ head }: Reply, name: string): string {
  const cookie = new RegExp(`^set-cookie: (${name}=[^;\r]+)`, "im").exec(head)?.[1];
  if (!cookie) throw new Error(`The reply did not set the cookie ${name}`);
  return cookie;
}

export function expectSame(what: string, actual: unknown, expected: unknown): void {
  if (actual !== expected) throw new Error(`${what} is ${String(actual)}, not ${String(expected)}`);
}
