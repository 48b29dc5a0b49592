// `keyfold/client` for browsers and edge runtimes, whose bundlers must meet no module of Node's. Its types are client.ts's.
import { createGuards, type Guards } from "./guard/guards";
import { webRuntime } from "./guard/runtime";

export * from "./any-runtime";

const guards = createGuards(webRuntime);

export const getSession: Guards["getSession"] = guards.getSession;
export const withSession: Guards["withSession"] = guards.withSession;
export const expressSession: Guards["expressSession"] = guards.expressSession;
export const fastifySession: Guards["fastifySession"] = guards.fastifySession;
export const honoSession: Guards["honoSession"] = guards.honoSession;
