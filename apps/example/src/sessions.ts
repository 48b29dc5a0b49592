import { createHash, randomBytes } from "node:crypto";
import { parseCookie, stringifySetCookie } from "cookie";
import type { FastifyReply, FastifyRequest } from "fastify";
import type { Sql } from "postgres";

export interface Trader {
  id: string;
  name: string;
  email: string;
}

export const sessionSeconds = 12 * 3600;

const hash = (token = ""): Buffer => createHash("sha256").update(token).digest();

export function readCookie(request: FastifyRequest, name: string): string | undefined {
  return parseCookie(request.headers.cookie ?? "")[`journal_${name}`];
}

/** `Lax`, because the way back from Keyfold may be a navigation from another site. */
export function setCookie(reply: FastifyReply, name: string, value: string, maxAge: number): void {
  const secure = reply.request.protocol === "https";
  const cookie = { name: `journal_${name}`, value, maxAge, secure, path: "/", httpOnly: true };
  void reply.header("set-cookie", stringifySetCookie({ ...cookie, sameSite: "lax" }));
}

export async function openSession(
  sql: Sql,
  reply: FastifyReply,
  trader: Trader,
  keyfoldSession: string,
): Promise<void> {
  const token = randomBytes(32).toString("base64url");
  await sql`
    insert into journal.sessions (hash, user_id, keyfold_session, name, email)
    values (${hash(token)}, ${trader.id}, ${keyfoldSession}, ${trader.name}, ${trader.email})`;
  setCookie(reply, "session", token, sessionSeconds);
}

export async function findTrader(sql: Sql, request: FastifyRequest): Promise<Trader | undefined> {
  const [trader] = await sql<Trader[]>`
    select user_id as id, name, email from journal.sessions
    where hash = ${hash(readCookie(request, "session"))} and created_at > now() - make_interval(secs => ${sessionSeconds})`;
  return trader;
}

export async function closeSession(sql: Sql, reply: FastifyReply): Promise<void> {
  await sql`delete from journal.sessions where hash = ${hash(readCookie(reply.request, "session"))}`;
  setCookie(reply, "session", "", 0);
}
