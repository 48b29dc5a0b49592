// A host app as a user of the package would write it. The package's journey compiles and runs it.
import { once } from "node:events";
import type { AddressInfo } from "node:net";
import { getTableConfig, pgTable, uuid } from "drizzle-orm/pg-core";
import express from "express";
import Fastify from "fastify";
import { defineConfig } from "keyfold";
import {
  createKeyfoldClient,
  expressSession,
  fastifySession,
  type Reason,
  reasonOf,
  type Session,
  withSession,
} from "keyfold/client";
import { users } from "keyfold/schema";

declare module "express-serve-static-core" {
  interface Request {
    keyfold: Session;
  }
}
declare module "fastify" {
  interface FastifyRequest {
    keyfold: Session;
  }
}

const [url = "", token = "", cookie = "", deadUrl = ""] = process.argv.slice(2);
const options = { url, appUrl: "http://localhost:8080" };
const keyfold = createKeyfoldClient({ url, token });

export function mustNotCompile(): unknown[] {
  return [
    // @ts-expect-error There is no such policy.
    defineConfig({ tables: [{ table: "t", userColumn: "u", label: "T", merge: "copy", erase: "delete" }] }),
    // @ts-expect-error The address is missing.
    keyfold.auth.recovery.start.mutate({}),
    // @ts-expect-error There is no such reason.
    "no_such_reason" satisfies Reason,
  ];
}

const expressApp = express()
  .use("/shop", expressSession(options))
  .get("/shop/cart", (request, response) => void response.send(request.keyfold.user.email))
  .listen(0, "127.0.0.1");
await once(expressApp, "listening");

const fastifyApp = Fastify()
  .addHook("onRequest", fastifySession(options))
  .get("/shop/cart", (request) => request.keyfold.user.email);
const fastifyUrl = await fastifyApp.listen({ port: 0, host: "127.0.0.1" });

const greet = (_request: Request, { user }: Session): Response => new Response(user.email);
const apps: Record<string, [origin: string, send: (request: Request) => Promise<Response>]> = {
  express: [`http://127.0.0.1:${(expressApp.address() as AddressInfo).port}`, fetch],
  fastify: [fastifyUrl, fetch],
  fetch: ["http://elsewhere.example", withSession(options, greet)],
  keyfoldDown: ["http://elsewhere.example", withSession({ url: deadUrl }, greet)],
};

const answers: Record<string, (string | number | null)[]> = {};
for (const [name, [origin, send]] of Object.entries(apps)) {
  const ask = (headers: Record<string, string>): Promise<Response> =>
    send(new Request(`${origin}/shop/cart?x=1`, { headers, redirect: "manual" }));
  const signedIn = await ask({ cookie: `theme=dark; ${cookie}` });
  answers[name] = [
    signedIn.ok ? await signedIn.text() : signedIn.status,
    (await ask({ cookie: "keyfold_session=forged" })).status,
    (await ask({ accept: "text/html" })).headers.get("location"),
  ];
}
expressApp.close();
await fastifyApp.close();

const orders = pgTable("orders", { userId: uuid("user_id").references(() => users.id) });
const target = getTableConfig(getTableConfig(orders).foreignKeys[0]!.reference().foreignTable);
const { user } = await keyfold.service.sessions.verify.mutate({ cookie });
const refused = await keyfold.service.users.get.query({ userId: user.id }).then(() => "allowed", reasonOf);

console.log(
  JSON.stringify({ answers, email: user.email, refused, references: `${target.schema}.${target.name}` }),
);
