import { type AuditContext, type Executor, oidcClients, operators, serviceKeys, users } from "@keyfold/db";
import { inArray } from "drizzle-orm";
import { z } from "zod";
import type { Keyring } from "../../base/keys/keyring";

/** Someone or something that an audit row or an alert speaks of by id. */
export const party = z.object({
  type: z.string(),
  id: z.string().nullable(),
  /** Today's name, for a user, an operator, a service key or a client that still exists. */
  name: z.string().nullable(),
  /** Why a user has no name: the account was erased, or removed before it was ever used. */
  gone: z.enum(["erased", "removed"]).nullable(),
});

export type Party = z.output<typeof party>;

interface Directory {
  describe(type: string, id: string | null): Party;
  /** The people whom a context names, by key: users by id, and operators by id or by keyed hash. */
  mentions(context: AuditContext): Record<string, Party>;
}

const isUuid = (value: unknown): value is string =>
  typeof value === "string" && /^[0-9a-f]{8}(-[0-9a-f]{4}){3}-[0-9a-f]{12}$/.test(value);

/** Looks up the names behind some values in four queries. A value that is nobody's id is passed over. */
export async function readDirectory(db: Executor, keyring: Keyring, values: unknown[]): Promise<Directory> {
  const ids = [...new Set(values.filter(isUuid))];
  const people = new Map<string, Party>();

  const customers = await db
    .select({ id: users.id, name: users.displayName, email: users.email })
    .from(users)
    .where(inArray(users.id, ids));
  for (const { id, name, email } of customers)
    people.set(id, { type: "user", id, name: name || email, gone: null });

  // A keyed hash cannot be looked up, only recognised, and a team is small.
  for (const { id, name } of await db
    .select({ id: operators.id, name: operators.displayName })
    .from(operators)) {
    const operator = { type: "operator", id, name, gone: null };
    people.set(id, operator).set(keyring.pseudonym("operator", id), operator);
  }

  for (const { id, name } of await db.select().from(serviceKeys).where(inArray(serviceKeys.id, ids)))
    people.set(id, { type: "service", id, name, gone: null });

  // A client's id can be any word, so it names a client only where a client is meant.
  const words = [...new Set(values.filter((value) => typeof value === "string"))].filter((word) =>
    /^[\w.~-]{1,100}$/.test(word),
  );
  const clients = new Map<string, Party>();
  for (const { id, name } of await db.select().from(oidcClients).where(inArray(oidcClients.id, words)))
    clients.set(id, { type: "client", id, name, gone: null });

  return {
    describe(named, id) {
      const type = named === "customer" ? "user" : named;
      const known = id === null ? undefined : (type === "client" ? clients : people).get(id);
      if (known?.type === type) return known;
      if (type !== "user" || id === null) return { type, id, name: null, gone: null };
      return { type, id, name: null, gone: isUuid(id) ? "removed" : "erased" };
    },
    mentions: (context) =>
      Object.fromEntries(
        Object.entries(context).flatMap(([key, value]) => {
          const person = typeof value === "string" && (key === "clientId" ? clients : people).get(value);
          return person ? [[key, person]] : [];
        }),
      ),
  };
}
