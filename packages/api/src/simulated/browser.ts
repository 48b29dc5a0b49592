import { randomUUID } from "node:crypto";
import { createTRPCClient, httpLink, type TRPCClient } from "@trpc/client";
import type { inferRouterOutputs } from "@trpc/server";
import { fetchRequestHandler } from "@trpc/server/adapters/fetch";
import { parseSetCookie } from "cookie";
import type { RealmName } from "../base/realms";
import { createContext, type IncomingRequest } from "../base/request/context";
import type { Services } from "../base/services";
import { type AppRouter, appRouter } from "../router";
import { type Assertion, Authenticator, type CreateQuirks, type GetQuirks } from "./authenticator";

type Auth = inferRouterOutputs<AppRouter>["auth"];
type OperatorAuth = inferRouterOutputs<AppRouter>["operator"]["auth"];

let browsersOpened = 0;

/** One browser: its cookies, its authenticator, and a typed client that goes through tRPC's real HTTP layer. */
export class Browser {
  readonly api: TRPCClient<AppRouter>;
  readonly cookies = new Map<string, string>();
  /** Sent with every request. Set one to `undefined` to leave it out. */
  readonly headers: IncomingRequest["headers"];
  authenticator: Authenticator;
  /** Each browser has its own, from the range reserved for documentation. It is never dialled. */
  ip = `2001:db8:${(++browsersOpened).toString(16)}:7::beef`;
  /** The headers of the latest reply. */
  replyHeaders = new Headers();

  constructor(
    public services: Services,
    public listener: RealmName,
  ) {
    const [origin] = services.site[listener].origins;
    this.authenticator = new Authenticator(origin);
    this.headers = {
      origin,
      "user-agent": "Mozilla/5.0 (Windows NT 10.0; Win64; x64; rv:140.0) Gecko/20100101 Firefox/140.0",
    };
    this.api = createTRPCClient<AppRouter>({
      links: [
        httpLink({
          url: `${origin}/trpc`,
          fetch: (url, init) => this.fetch(new Request(url, init as RequestInit)),
        }),
      ],
    });
  }

  /** The request that a plain route would be handed. */
  incoming(): IncomingRequest {
    const replyHeaders = (this.replyHeaders = new Headers());
    const cookie = [...this.cookies].map(([name, value]) => `${name}=${value}`).join("; ");
    return {
      id: randomUUID(),
      listener: this.listener,
      ip: this.ip,
      headers: { cookie, "content-type": "application/json", ...this.headers },
      setHeader: (name, value) => replyHeaders.set(name, value),
      setCookie: (header) => {
        replyHeaders.append("set-cookie", header);
        const { name, value } = parseSetCookie(header);
        if (value) this.cookies.set(name, value);
        else this.cookies.delete(name);
      },
    };
  }

  fetch(req: Request): Promise<Response> {
    const context = createContext(this.services, this.incoming());
    return fetchRequestHandler({ endpoint: "/trpc", req, router: appRouter, createContext: () => context });
  }

  async signUp(
    email: string,
    displayName = "Test Person",
    quirks?: CreateQuirks,
  ): Promise<Auth["register"]["verify"]> {
    const { options } = await this.api.auth.register.options.mutate({ email, displayName });
    return this.api.auth.register.verify.mutate({ response: this.authenticator.create(options, quirks) });
  }

  /** A fresh answer to a sign-in challenge. */
  async assertion(quirks?: GetQuirks): Promise<Assertion> {
    const begin =
      this.listener === "customer" ? this.api.auth.login.options : this.api.operator.auth.loginOptions;
    return this.authenticator.get((await begin.mutate()).options, quirks);
  }

  async signIn(quirks?: GetQuirks): Promise<Auth["login"]["verify"] | OperatorAuth["login"]> {
    const finish = this.listener === "customer" ? this.api.auth.login.verify : this.api.operator.auth.login;
    return finish.mutate({ response: await this.assertion(quirks) });
  }

  async stepUp(quirks?: GetQuirks): Promise<Auth["session"]["refresh"] | OperatorAuth["stepUp"]> {
    const { auth, operator } = this.api;
    const [begin, finish] =
      this.listener === "customer"
        ? [auth.session.options, auth.session.refresh]
        : [operator.auth.stepUpOptions, operator.auth.stepUp];
    return finish.mutate({ response: this.authenticator.get((await begin.mutate()).options, quirks) });
  }

  async addPasskey(label?: string, quirks?: CreateQuirks): Promise<Auth["credentials"]["addVerify"]> {
    const { options } = await this.api.auth.credentials.addOptions.mutate();
    return this.api.auth.credentials.addVerify.mutate({
      response: this.authenticator.create(options, quirks),
      label,
    });
  }

  /** Enrols an operator by the link that they were sent. */
  async enrol(link: string): Promise<OperatorAuth["enroll"]> {
    const { auth } = this.api.operator;
    const { options } = await auth.enrollOptions.mutate({ token: link.split("#token=")[1] ?? "" });
    return auth.enroll.mutate({ response: this.authenticator.create(options) });
  }

  async recover(token: string): Promise<Auth["recovery"]["complete"]> {
    const { options } = await this.api.auth.recovery.options.mutate({ token });
    return this.api.auth.recovery.complete.mutate({ response: this.authenticator.create(options) });
  }
}
