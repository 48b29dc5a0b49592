import { randomBytes } from "node:crypto";
import { Connection, expectSame, readJson, readHeader } from "./connection";
import { appOrigin, type Keyfold, passCookieOf } from "./keyfold";
import type { Options } from "./options";
import { anyOf, emailOf, sessionTokenOf } from "./people";
import type { Scenario } from "./rounds";

type Tokens = { access_token: string; refresh_token: string; id_token: string };

/** Enough that no grant is refreshed twice at once, or more often than `limits.perClient` allows. */
const grantsFor = ({ users, connections, rounds, seconds, warmUp }: Options): number =>
  Math.min(users, Math.max(2 * connections, Math.ceil((warmUp + rounds * seconds * 1000) / 250)));

function claimsOf(jwt: string): { email?: string } {
  return JSON.parse(Buffer.from(jwt.split(".")[1] ?? "", "base64url").toString()) as { email?: string };
}

/** What a proxy asks about each request to an app on another host name. */
export const forwardAuth = ({ server }: Keyfold, users: number): Scenario => ({
  operation: "Forward auth, by a pass",
  server,
  async perform(connection) {
    const n = anyOf(users);
    const reply = await connection.send(`/api/auth/forward?app=${appOrigin}&redirect=true`, {
      cookie: passCookieOf(n),
      headers: { accept: "text/html", "x-forwarded-uri": "/page" },
    });
    expectSame("The pass's holder", readHeader(reply, "x-keyfold-email"), emailOf(n));
  },
});

/** A client with a secret. With an audience, each refresh signs an access token as well as an ID token. */
export async function openIdConnect(
  keyfold: Keyfold,
  options: Options,
  audience: string | null,
): Promise<Record<"refresh" | "introspection", Scenario>> {
  const { server, sql } = keyfold;
  const client = {
    client_id: randomBytes(8).toString("hex"),
    client_secret: randomBytes(32).toString("hex"),
  };
  const redirect_uri = `${appOrigin}/callback`;
  await sql`insert into keyfold.oidc_clients
      (id, name, secret_hash, redirect_uris, post_logout_redirect_uris, require_pkce, audience, created_at)
    values (${client.client_id}, 'Wiki', sha256(convert_to(${client.client_secret}, 'utf8')), array[${redirect_uri}],
      '{}', false, ${audience}, now())`;
  const post = async <Body>(connection: Connection, path: string, fields: Record<string, string>) =>
    readJson<Body>(await connection.send(`/oidc/${path}`, { form: { ...client, ...fields } }));

  const { client_id } = client;
  const query = new URLSearchParams({
    client_id,
    redirect_uri,
    response_type: "code",
    scope: "openid email profile",
  });
  const waiting: { n: number; tokens: Tokens }[] = [];
  const browser = await Connection.open(server.port);
  for (let n = 1; n <= grantsFor(options); n++) {
    const cookie = `keyfold_session=${sessionTokenOf(n)}`;
    const answer = await browser.send(`/oidc/authorize?${query.toString()}`, { cookie });
    const code = new URL(readHeader(answer, "location")).searchParams.get("code") ?? "";
    const fields = { grant_type: "authorization_code", code, redirect_uri };
    waiting.push({ n, tokens: await post<Tokens>(browser, "token", fields) });
  }
  browser.close();

  let refreshes = 0;
  const refresh: Scenario = {
    operation: `Refresh, ${audience ? "JWT" : "opaque"} access token`,
    server,
    async perform(connection) {
      const grant = waiting.shift();
      if (!grant) throw new Error("Every grant is being refreshed");
      const fields = { grant_type: "refresh_token", refresh_token: grant.tokens.refresh_token };
      const tokens = await post<Tokens>(connection, "token", fields);
      expectSame("The ID token's email", claimsOf(tokens.id_token).email, emailOf(grant.n));
      if (audience) expectSame("The JWT's email", claimsOf(tokens.access_token).email, emailOf(grant.n));
      waiting.push({ ...grant, tokens });
    },
    async confirm(count) {
      refreshes += count;
      const [spent] = await sql`select count(*)::int from keyfold.oidc_tokens
        join keyfold.oidc_grants as held on held.id = grant_id
        where held.client_id = ${client_id} and kind = 'RefreshToken' and consumed_at is not null`;
      expectSame("The number of spent refresh tokens", spent?.count, refreshes);
    },
  };
  const introspection: Scenario = {
    operation: "Introspection",
    server,
    async perform(connection) {
      const token = waiting[anyOf(waiting.length) - 1]?.tokens.access_token ?? "";
      const reply = await post<{ client_id?: string }>(connection, "introspect", { token });
      expectSame("The token's client", reply.client_id, client_id);
    },
  };
  return { refresh, introspection };
}
