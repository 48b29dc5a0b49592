import type { RealmName } from "@keyfold/api";
import type { Browser, World } from "@keyfold/api/testing";
import type { FastifyInstance } from "fastify";
import { afterAll, beforeAll } from "vitest";
import { createListener } from "../http/listener";
import { createLog } from "../log";
import { Resources } from "../resources";
import { createFolder } from "./fixtures";

interface Sending {
  body?: unknown;
  headers?: Record<string, string | undefined>;
}

/** Both real listeners over a world's services. `send` calls one as a browser would, with its headers and cookies. */
export function useListeners(world: World) {
  const resources = new Resources();
  const apps = {} as Record<RealmName, FastifyInstance>;
  beforeAll(async () => {
    const shared = { services: world.services, log: createLog("silent", { write() {} }), trustedProxies: [] };
    for (const name of ["customer", "operator"] as const) {
      apps[name] = await createListener({ ...shared, name, appFolder: createFolder(resources) });
      resources.add(() => apps[name].close());
    }
  });
  afterAll(() => resources.close());

  return async function send(browser: Browser, form: string, { body, headers }: Sending = {}) {
    const [method, url] = form.split(" ");
    const request = browser.incoming();
    const reply = await apps[browser.listener].inject({
      method: method as "GET",
      url,
      remoteAddress: browser.ip,
      headers: Object.fromEntries(
        Object.entries({ ...request.headers, ...headers }).filter(([, value]) => value),
      ),
      payload: typeof body === "object" ? JSON.stringify(body) : (body as string | undefined),
    });
    for (const cookie of [reply.headers["set-cookie"] ?? []].flat()) request.setCookie(cookie);
    return reply;
  };
}
