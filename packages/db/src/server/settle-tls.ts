import { databaseFailure } from "../failures";
import { parseDatabaseUrl } from "./database-url";
import { openClient } from "./open-client";
import { readTlsPolicy } from "./tls-policy";

/** pg_hba.conf has no rule for the connection, or the handshake failed. */
const isAboutTls = (error: unknown): boolean => /^(28000$|ERR_SSL_)/.test(databaseFailure(error)?.code ?? "");

async function failureOf(url: string): Promise<unknown> {
  const client = openClient(url, { max: 1, fetch_types: false });
  try {
    return void (await client`select`.simple());
  } catch (error) {
    return error;
  } finally {
    await client.end({ timeout: 1 });
  }
}

/**
 * Under `sslmode=prefer` or `allow`, libpq tries again in the clear when a server offers TLS and then refuses it. This
 * finds that out once, and gives the URL to use from then on. A URL that requires TLS is never changed.
 */
export async function settleTls(url: string): Promise<string> {
  if (readTlsPolicy(parseDatabaseUrl(url))?.required !== false) return url;
  const failure = await failureOf(url);
  if (failure === undefined) return url;
  const inTheClear = `${url}${url.includes("?") ? "&" : "?"}sslmode=disable`;
  if (isAboutTls(failure) && (await failureOf(inTheClear)) === undefined) return inTheClear;
  throw failure;
}
