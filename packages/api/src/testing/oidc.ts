import { createServer } from "node:http";
import type { AddressInfo } from "node:net";
import { createLocalJWKSet, type JSONWebKeySet, jwtVerify } from "jose";
import * as client from "openid-client";
import { afterAll, beforeAll, vi } from "vitest";
import type { Services } from "../base/services";
import { clientCommands } from "../flows/integration/oidc/clients/client-commands";
import { createOidcHandler } from "../flows/integration/oidc/handler";
import type { Browser } from "./browser";
import type { World } from "./world";

export const issuer = "http://localhost:3000";
export const callback = "https://app.example/callback";
export const farewell = "https://app.example/bye";

/** The provider on a loopback port of its own, behind the issuer's address as it would be behind a proxy. */
export class ProviderServer {
  private readonly server = createServer();

  constructor(private readonly world: World) {}

  async start(services: Services = this.world.services, ip?: string) {
    const handle = createOidcHandler(services);
    this.server.on("request", (request, response) => {
      const setCookie = (header: string) => void response.appendHeader("set-cookie", header);
      const incoming = {
        ...this.world.browser().incoming(),
        ...(ip && { ip }),
        headers: request.headers,
        setCookie,
      };
      void handle(incoming, request, response);
    });
    await new Promise<void>((resolve) => this.server.listen(0, "127.0.0.1", resolve));
    return this;
  }

  stop() {
    this.server.closeAllConnections();
    return new Promise((resolve) => this.server.close(resolve));
  }

  /** Where an address of the issuer's is really served. */
  addressOf(address: string | URL) {
    const { pathname, search } = new URL(address, issuer);
    return `http://127.0.0.1:${(this.server.address() as AddressInfo).port}${pathname}${search}`;
  }

  fetch(address: string | URL, init?: RequestInit) {
    // Both libraries read the system's clock.
    vi.setSystemTime(this.world.now);
    return fetch(this.addressOf(address), { ...init, redirect: "manual" });
  }

  /** Opens an address with a person's cookies, and returns where they are sent. */
  async visit(browser: Browser, address: string | URL, accept = "*/*"): Promise<URL> {
    const headers = { cookie: browser.incoming().headers.cookie ?? "", accept };
    const reply = await this.fetch(address, { headers });
    if (reply.status !== 303) throw new Error(`No redirect, but ${reply.status}: ${await reply.text()}`);
    return new URL(reply.headers.get("location") ?? "", issuer);
  }

  /** Answers the consent page, and returns where that leads. */
  async answer(browser: Browser, page: URL, allow = true): Promise<URL> {
    const { next } = await browser.api.auth.apps.answerRequest.mutate({ next: nextOf(page), allow });
    return this.visit(browser, next, "text/html");
  }

  /** Registers an app, which then knows the provider through openid-client alone. */
  async register(fields: Partial<Parameters<typeof clientCommands.create>[1]> = {}): Promise<App> {
    const { id, secret } = await clientCommands.create(this.world.services, {
      name: "Journal",
      redirectUris: [callback],
      postLogoutRedirectUris: [farewell],
      ...fields,
    });
    return this.connect(id, secret);
  }

  async connect(id: string, secret: string | null): Promise<App> {
    const method = secret ? client.ClientSecretBasic(secret) : client.None();
    const config = await client.discovery(new URL(issuer), id, undefined, method, {
      execute: [client.allowInsecureRequests, client.enableNonRepudiationChecks],
      [client.customFetch]: (address, init) => this.fetch(address, init as RequestInit),
    });
    return new App(this, config, id, secret);
  }
}

export class App {
  constructor(
    readonly provider: ProviderServer,
    readonly config: client.Configuration,
    readonly id: string,
    readonly secret: string | null,
  ) {}

  /** The address to send a person to, and the call that redeems what they come back with. */
  async begin(parameters: Record<string, string> = {}) {
    const [pkceCodeVerifier, state, nonce] = [
      client.randomPKCECodeVerifier(),
      client.randomState(),
      client.randomNonce(),
    ];
    const url = client.buildAuthorizationUrl(this.config, {
      redirect_uri: callback,
      scope: "openid email profile",
      code_challenge: await client.calculatePKCECodeChallenge(pkceCodeVerifier),
      code_challenge_method: "S256",
      state,
      nonce,
      ...parameters,
    });
    const checks = { pkceCodeVerifier, expectedState: state, expectedNonce: parameters.nonce ?? nonce };
    const redeem = (answer: URL, changed: client.AuthorizationCodeGrantChecks = {}, by: App = this) =>
      client.authorizationCodeGrant(by.config, answer, { ...checks, ...changed });
    return { url, redeem };
  }

  async signIn(browser: Browser, parameters?: Record<string, string>) {
    const { url, redeem } = await this.begin(parameters);
    return redeem(await this.provider.visit(browser, url));
  }

  /** A call to one of the endpoints for programs, with nothing added but the client's credentials. */
  async post(path: string, fields: Record<string, string> = {}) {
    const own = { client_id: this.id, ...(this.secret && { client_secret: this.secret }) };
    const body = new URLSearchParams({ ...own, ...fields });
    const reply = await this.provider.fetch(`/oidc/${path}`, { method: "POST", body });
    return JSON.parse((await reply.text()) || "{}") as client.TokenEndpointResponse & Record<string, string>;
  }

  /** The authorization address of a client that sends no more than it must. */
  plainRequest(parameters: Record<string, string> = {}) {
    const query = { client_id: this.id, response_type: "code", redirect_uri: callback, ...parameters };
    return `/oidc/authorize?${new URLSearchParams(query).toString()}`;
  }

  async plainSignIn(
    browser: Browser,
    parameters: Record<string, string> = {},
    fields: Record<string, string> = {},
  ) {
    const code =
      (await this.provider.visit(browser, this.plainRequest(parameters))).searchParams.get("code") ?? "";
    return this.post("token", { grant_type: "authorization_code", code, redirect_uri: callback, ...fields });
  }

  refresh({ refresh_token: token }: client.TokenEndpointResponse) {
    return client.refreshTokenGrant(this.config, token ?? "");
  }

  userinfo({ access_token: token }: client.TokenEndpointResponse) {
    return client.fetchUserInfo(this.config, token, client.skipSubjectCheck);
  }

  /** What the access token and the refresh token now get. It spends the refresh token. */
  async standing(tokens: client.TokenEndpointResponse): Promise<string[]> {
    return [await outcome(this.userinfo(tokens)), await outcome(this.refresh(tokens))];
  }
}

export const working = ["ok", "ok"];
export const ended = ["invalid_token", "invalid_grant"];

/** "ok", or the OAuth error that the provider gave. */
export function outcome(call: Promise<unknown>): Promise<string> {
  return call.then(
    () => "ok",
    (error: unknown) => {
      if (error instanceof client.WWWAuthenticateChallengeError)
        return String(error.cause[0]?.parameters.error);
      if (error instanceof client.ResponseBodyError || error instanceof client.AuthorizationResponseError)
        return error.error;
      throw error;
    },
  );
}

/** The way back that a page of the customer app was given. */
export const nextOf = (page: URL): string => page.searchParams.get("next") ?? "";

export function useProvider(world: World): ProviderServer {
  const provider = new ProviderServer(world);
  beforeAll(async () => void (await provider.start()));
  afterAll(() => provider.stop());
  return provider;
}

/** Checks a JWT access token as an API would, with jose and the published keys. */
export async function verifyAccessToken(provider: ProviderServer, token: string, audience: string) {
  const keys = createLocalJWKSet((await (await provider.fetch("/oidc/jwks")).json()) as JSONWebKeySet);
  return (await jwtVerify(token, keys, { issuer, audience, typ: "at+jwt" })).payload;
}
