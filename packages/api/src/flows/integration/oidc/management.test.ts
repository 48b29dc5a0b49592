import { oidcSigningKeys } from "@keyfold/db";
import { decodeProtectedHeader } from "jose";
import { buildEndSessionUrl } from "openid-client";
import { beforeAll, expect, test } from "vitest";
import { dayMs, type Person, refusal, useWorld } from "../../../testing";
import { callback, farewell, outcome, ProviderServer, useProvider, working } from "../../../testing/oidc";
import { tablesHolding } from "../../../testing/privacy";
import { expectRefusal, quickCustomer } from "../../../testing/sign-in";
import { openSigningKey } from "./keys/key-store";

const oldSecret = "the secret that this database began with";
const world = useWorld({ secrets: [oldSecret] });
const provider = useProvider(world);
let clients: Person["api"]["operator"]["clients"];
beforeAll(async () => void ({ clients } = (await world.operator()).api.operator));

const publishedKeys = async (by = provider) => (await (await by.fetch("/oidc/jwks")).json()).keys;
const published = async (by = provider) => (await publishedKeys(by)).map(({ kid }) => kid);
const signerOf = ({ id_token: token }) => decodeProtectedHeader(token).kid;

test("concurrent first requests make one pair of keys, whose private halves are neither published nor readable", async () => {
  const [keys, again] = await Promise.all([publishedKeys(), publishedKeys()]);
  expect(again).toEqual(keys);
  expect(keys.map((key) => Object.keys(key).sort().join())).toEqual(Array(2).fill("alg,e,kid,kty,n,use"));
  const [stored] = await world.db.select().from(oidcSigningKeys);
  const { d } = openSigningKey(world.services.keyring, stored);
  const forms = [d, Buffer.from(d).toString("hex"), Buffer.from(d, "base64url").toString("hex")];
  expect(await tablesHolding(world, ...forms)).toEqual([]);
});

test("a change to a client holds from the next request, and each is audited", async () => {
  const ada = await quickCustomer(world);
  const { id, secret } = await clients.create.mutate({ name: "Journal", redirectUris: [callback] });
  const app = await provider.connect(id, secret);
  const tokens = await app.signIn(ada);
  const { items } = await clients.list.query();
  expect(items).toMatchObject([{ id, name: "Journal", type: "confidential" }]);
  expect(JSON.stringify(items)).not.toMatch(/secret/i);

  const rotated = await provider.connect(id, (await clients.rotateSecret.mutate({ id })).secret);
  expect(await outcome(app.refresh(tokens))).toBe("invalid_client");
  const renewed = await rotated.refresh(tokens);

  await clients.update.mutate({ id, redirectUris: [`${callback}2`] });
  await expect(rotated.signIn(ada)).rejects.toThrow("invalid_redirect_uri");
  await clients.update.mutate({ id, name: "Diary" });
  expect(await outcome(rotated.signIn(ada, { redirect_uri: `${callback}2` }))).toBe("ok");

  await clients.delete.mutate({ id });
  expect(await rotated.standing(renewed)).toEqual(["invalid_token", "invalid_client"]);
  await expectRefusal(clients.update.mutate({ id }), "not_found");
  expect((await world.auditRows({ targetId: id })).map(({ action }) => action)).toEqual(
    ["created", "secret_rotated", "updated", "updated", "deleted"].map((verb) => `client.${verb}`),
  );
});

test("a fixed id is unique, works in every call, and does not upset paging", async () => {
  const fields = { id: "Grafana-1", name: "Charts", redirectUris: [callback] };
  const { id, secret } = await clients.create.mutate(fields);
  await expectRefusal(clients.create.mutate(fields), "client_id_in_use");
  const tokens = await (await provider.connect(id, secret)).signIn(await quickCustomer(world));
  expect(tokens.claims().aud).toBe("Grafana-1");

  await clients.create.mutate({ ...fields, id: "other" });
  const first = await clients.list.query({ limit: 1 });
  const second = await clients.list.query({ limit: 1, cursor: first.nextCursor });
  expect([first, second].map(({ items }) => items[0].id).sort()).toEqual(["Grafana-1", "other"]);
  await clients.delete.mutate({ id });
  await expectRefusal(clients.delete.mutate({ id }), "not_found");
});

test("a public client never gains a secret", async () => {
  const { id, secret } = await clients.create.mutate({
    name: "App",
    type: "public",
    redirectUris: ["http://localhost:5173/"],
  });
  expect(secret).toBeNull();
  await expectRefusal(clients.rotateSecret.mutate({ id }), "client_is_public");
});

test.each([
  [{ redirectUris: [] }, "at least one"],
  [{ redirectUris: ["javascript:alert(1)"] }, "begins with https://"],
  [{ redirectUris: ["http://app.example/"] }, "must use https"],
  [{ redirectUris: ["https://*.example/"] }, "wildcard"],
  [{ redirectUris: ["https://app.example/#"] }, "fragment"],
  [{ postLogoutRedirectUris: ["https://me:pw@app.example/"] }, "user name"],
  [{ postLogoutRedirectUris: ["https://app.example/café"] }, "https://app.example/caf%C3%A9"],
  [{ backchannelLogoutUri: "https://127.0.0.1/" }, "allowedNetworks"],
  [{ redirectUris: ["app.example:/callback"] }, "only a public client"],
  [{ redirectUris: ["javascript://%0aalert(1)"], type: "public" }, "begins with https://"],
  [{ requirePkce: false, type: "public" }, "public client"],
  [{ exactPort: false }, "public client"],
  [{ grants: ["client_credentials"], type: "public" }, "needs a secret"],
  [{ claims: { sub: "root" } }, "sub is set by Keyfold"],
  [{ claims: { email: "a@example.com" } }, "email is set by Keyfold"],
  [{ audience: "api" }, "absolute URI"],
  [{ offlineDays: 0 }, "whole number of days"],
  [{ groups: ["nobody"] }, "no group named nobody"],
  [{ id: "a:b" }, "letters, digits"],
])("refuses %j, and says why", async (fields, cause) => {
  const { field, message } = await refusal(
    clients.create.mutate({ name: "App", redirectUris: [callback], ...fields }),
  );
  expect(field).toContain(Object.keys(fields)[0]);
  expect(message).toContain(cause);
});

test("a rotation signs with a key that clients already hold, and only revoking breaks old ID tokens", async () => {
  const [ada, app] = [await quickCustomer(world), await provider.register()];
  const before = await app.signIn(ada);
  const [current, next] = await published();
  expect(signerOf(before)).toBe(current);

  await clients.rotateSigningKeys.mutate();
  expect(signerOf(await app.signIn(ada))).toBe(next);
  expect((await clients.signingKeys.query()).items).toMatchObject([
    { id: next, state: "current" },
    { state: "next" },
    { id: current, state: "retired" },
  ]);
  const logout = buildEndSessionUrl(app.config, {
    id_token_hint: before.id_token,
    post_logout_redirect_uri: farewell,
  });
  expect((await provider.visit(world.browser(), logout)).href).toBe(farewell);

  const leaked = await published();
  await clients.rotateSigningKeys.mutate({ revoke: true });
  expect((await published()).filter((id) => leaked.includes(id))).toEqual([]);
  await expect(provider.visit(ada, logout)).rejects.toThrow("No redirect, but 400");
});

test("keys, clients and tokens survive a rotation of the secret", async () => {
  const app = await provider.register();
  const tokens = await app.signIn(await quickCustomer(world));
  const newSecret = "the secret that replaces the first one";
  await world.anotherInstance({ secrets: [newSecret, oldSecret] });
  const restarted = await new ProviderServer(world).start(
    await world.anotherInstance({ secrets: [newSecret] }),
  );
  expect(await publishedKeys(restarted)).toEqual(await publishedKeys());
  expect(await (await restarted.connect(app.id, app.secret)).standing(tokens)).toEqual(working);
  await restarted.stop();
});

test("keys rotate by themselves after 90 days, and a retired one goes 30 days later", async () => {
  const [current, next] = await published();
  const after = async (days) => {
    world.advance(days * dayMs);
    await world.runJob("tend-oidc");
    return published();
  };
  expect(await after(89)).toEqual([current, next]);
  expect(await after(1)).toEqual([next, expect.any(String), current]);
  expect(await after(29)).toContain(current);
  expect(await after(1)).not.toContain(current);
});
