import { hash } from "node:crypto";
import type { Database } from "@keyfold/db";
import { decodeAttestationObject, parseAuthenticatorData } from "@simplewebauthn/server/helpers";
import { Authenticator } from "../../../packages/api/src/simulated/authenticator";

/** Each user has a passkey of their own, but its ES256 key pair is one of these. Neither server caches a key. */
const keyCount = 256;

const authenticator = new Authenticator("");
const publicKeys = Array.from({ length: keyCount }, () => {
  const { response } = authenticator.create({ challenge: "", rp: { id: "localhost" }, user: { id: "" } });
  const attestation = decodeAttestationObject(
    Uint8Array.from(Buffer.from(response.attestationObject, "base64url")),
  );
  return Buffer.from(parseAuthenticatorData(attestation.get("authData")).credentialPublicKey ?? []);
});

const md5 = (text: string): string => hash("md5", text);

/** Everything about the nth user follows from n, here and in `seedPeople`, so that none need be kept. */
export const emailOf = (n: number): string => `user${n}@example.com`;
export const userIdOf = (n: number): string => md5(`user${n}`);
export const sessionTokenOf = (n: number): string => md5(`session${n}`);

export const anyOf = (users: number): number => 1 + Math.floor(Math.random() * users);

export function signChallenge(n: number, challenge: string, port: number): object {
  const key = authenticator.passkeys[n % keyCount];
  const passkey = key && { ...key, id: md5(`passkey${n}`), userHandle: md5(`handle${n}`) };
  return authenticator.get({ challenge }, { passkey, origin: `http://localhost:${port}`, backedUp: true });
}

/** Runs inserts that read from `people`, then leaves Postgres no housekeeping to do during the rounds. */
export async function seedPeople({ $client: sql }: Database, users: number, inserts: string): Promise<void> {
  const keys = publicKeys.map((key) => `'\\x${key.toString("hex")}'`).join();
  // Far quicker to build afterwards. The unique ones, which the lookups use, grow row by row as they would in service.
  const indexes = await sql<{ name: string; definition: string }[]>`
    select format('%I.%I', schemaname, indexname) as name, indexdef as definition from pg_indexes
    where tablename in ('users', 'passkeys', 'sessions') and indexdef not like 'CREATE UNIQUE%'`;
  await sql.unsafe(`
    ${indexes.map(({ name }) => `drop index ${name};`).join("")}
    set local work_mem = '256MB';
    set local maintenance_work_mem = '512MB';
    -- Skips the checks of foreign keys, which hold by construction.
    set local session_replication_role = replica;
    create temporary view people as
    select n, md5('user' || n) as id, 'user' || n || '@example.com' as email, 'User ' || n as name,
      md5('passkey' || n) as passkey_id, md5('handle' || n) as user_handle, md5('session' || n) as token,
      (array[${keys}]::bytea[])[1 + n % ${keyCount}] as public_key
    from generate_series(1, ${users}) n;
    ${inserts};
    ${indexes.map(({ definition }) => `${definition};`).join("")}
    drop view people`);
  await sql`vacuum analyze`;
  await sql`checkpoint`;
}
