import { once } from "node:events";
import express from "express";
import { Passport } from "passport";
import { Strategy } from "passport-openidconnect";
import { expect, onTestFinished, test } from "vitest";
import { useWorld } from "../../../testing";
import { callback, issuer, useProvider } from "../../../testing/oidc";
import { quickCustomer } from "../../../testing/sign-in";

const world = useWorld();
const provider = useProvider(world);

test("passport-openidconnect, which sends no PKCE, signs a person in on its default settings", async () => {
  const [{ id, secret }, ada] = [await provider.register(), await quickCustomer(world, "Ada")];
  const settings = {
    issuer,
    authorizationURL: `${issuer}/oidc/authorize`,
    tokenURL: provider.addressOf("/oidc/token"),
    ...{ clientID: id, clientSecret: secret, callbackURL: callback, scope: ["email", "profile"] },
  };
  const passport = new Passport().use(
    new Strategy(settings, (_issuer, profile, done) => done(null, profile)),
  );
  const session = {};
  const server = express()
    .use((request, _response, next) => void (Object.assign(request, { session }), next()))
    .use(passport.authenticate("openidconnect", { session: false }))
    .use((request, response) => response.json(request.user))
    .listen(0, "127.0.0.1");
  onTestFinished(() => void server.close());
  await once(server, "listening");
  const app = `http://127.0.0.1:${server.address().port}`;

  const request = (await fetch(app, { redirect: "manual" })).headers.get("location");
  expect(request).not.toContain("code_challenge");
  const { search } = await provider.visit(ada, request);
  expect(await (await fetch(`${app}/callback${search}`)).json()).toMatchObject({
    id: ada.id,
    displayName: "Ada",
    username: ada.email,
    emails: [{ value: ada.email }],
  });
});
