import { createGuards, type Guards } from "./guard/guards";
import { nodeRuntime } from "./guard/node-runtime";

export * from "./any-runtime";

const guards = createGuards(nodeRuntime);

/** Asks Keyfold who sent a request. Null when nobody is signed in. Nothing is cached, so a sign-out holds at once. */
export const getSession: Guards["getSession"] = guards.getSession;
/** Wraps a fetch-style handler, as in Next.js, Deno or Bun, and hands it the session. */
export const withSession: Guards["withSession"] = guards.withSession;
/** Middleware for Express. Later handlers find the session in `request.keyfold`. */
export const expressSession: Guards["expressSession"] = guards.expressSession;
/** An `onRequest` hook for Fastify. Handlers find the session in `request.keyfold`. */
export const fastifySession: Guards["fastifySession"] = guards.fastifySession;
/** Middleware for Hono. Later handlers find the session in `context.get("keyfold")`. */
export const honoSession: Guards["honoSession"] = guards.honoSession;
