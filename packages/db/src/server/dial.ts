import { once } from "node:events";
import { connect, isIP, type Socket } from "node:net";
import { connect as connectTls } from "node:tls";
import { isUnixSocket, type Server } from "./database-url";
import type { TlsPolicy } from "./tls-policy";

/** A length of 8, and the protocol's code for "do you speak TLS?". */
const tlsRequest = Buffer.from([0, 0, 0, 8, 4, 210, 22, 47]);

export const connectionError = (code: string, message: string): Error =>
  Object.assign(new Error(message), { code });

async function offersTls(socket: Socket): Promise<boolean> {
  const hangUp = (): void => void socket.destroy(connectionError("ECONNRESET", "The server hung up"));
  socket.once("end", hangUp).write(tlsRequest);
  const [answer] = (await once(socket, "data")) as [Buffer];
  socket.off("end", hangUp);
  // Anything after the one letter was sent in the clear, and must not pass for part of the session.
  if (answer.length === 1 && "SN".includes(answer.toString())) return answer.toString() === "S";
  throw connectionError(
    "CONNECTION_REFUSED",
    "The server did not answer as a Postgres that takes connections does",
  );
}

export interface DialOptions {
  tls: TlsPolicy | undefined;
  timeoutSeconds: number;
  /** Sees each socket before it connects. It may destroy it, then or later. */
  onSocket?(socket: Socket): void;
}

/** A connection that is ready for Postgres's start-up message, encrypted as the policy says. */
export async function dial(server: Server, { tls, timeoutSeconds, onSocket }: DialOptions): Promise<Socket> {
  const { host, port, address = host } = server;
  const raw = connect(
    isUnixSocket(server) ? { path: `${host}/.s.PGSQL.${port}` } : { host: address, port, noDelay: true },
  );
  let socket: Socket = raw;
  const giveUp = (): void =>
    void socket.destroy(connectionError("CONNECT_TIMEOUT", "The server does not answer"));
  const timer = setTimeout(giveUp, timeoutSeconds * 1000).unref();
  try {
    onSocket?.(raw.on("error", () => undefined));
    await once(raw, "connect");
    if (!tls || isUnixSocket(server)) return raw;
    if (!tls.direct && !(await offersTls(raw))) {
      if (tls.required) throw connectionError("SSL_NOT_SUPPORTED", "The server does not offer TLS");
      return raw;
    }
    const servername = isIP(host) ? undefined : host;
    socket = connectTls({
      ...tls.options,
      socket: raw,
      host,
      servername,
      ALPNProtocols: tls.direct ? ["postgresql"] : undefined,
    });
    await once(socket, "secureConnect");
    return socket;
  } catch (error) {
    raw.destroy();
    throw error;
  } finally {
    clearTimeout(timer);
  }
}
