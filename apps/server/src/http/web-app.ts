import { join, sep } from "node:path";
import fastifyStatic from "@fastify/static";
import type { FastifyInstance } from "fastify";
import { localhostAddress } from "./localhost-redirect";
import { serverPaths } from "./server-paths";

const leadsToApp = /^\/(?!account)[^?]*\?(.*&)?next=(\/|%2F)oidc(\/|%2F)resume/i;

/** A link whose `#` a mail filter has percent-encoded, once or more, and perhaps its `=` too. */
const encodedFragment = /^((?:\/[a-z][a-z-]*)+)\/?%(?:25)*23token(?:=|%(?:25)*3D)([\w-]+)/i;

/** Serves a built single-page app: its files, and index.html for each of its own routes. */
export async function serveWebApp(app: FastifyInstance, folder: string, origin: string): Promise<void> {
  const hashedAssets = join(folder, "assets") + sep;
  await app.register(fastifyStatic, {
    root: folder,
    serve: false,
    preCompressed: true,
    cacheControl: false,
    acceptRanges: false,
    dotfiles: "ignore",
    suppressWarning: true,
    setHeaders(reply, path) {
      void reply.header(
        "cache-control",
        path.startsWith(hashedAssets) ? "public, max-age=31536000, immutable" : "no-cache",
      );
    },
  });

  app.get<{ Params: { "*": string } }>("/*", (request, reply) => {
    const [, page, token] = encodedFragment.exec(request.url) ?? [];
    if (page) return reply.header("referrer-policy", "no-referrer").redirect(`${page}#token=${token}`);
    const path = `/${request.params["*"]}`;
    if (isPage(path)) {
      // An app may have opened its sign-in as a popup, which must keep its opener to hand the answer back.
      if (leadsToApp.test(request.url)) void reply.header("cross-origin-opener-policy", "unsafe-none");
      const elsewhere = localhostAddress(request, origin);
      return elsewhere ? reply.redirect(elsewhere) : reply.sendFile("index.html");
    }
    return /^(\/assets)?\/\w[\w.-]{0,199}$/.test(path) ? reply.sendFile(path) : reply.callNotFound();
  });
}

/** A route's last part may hold a dot, as an address does, so only a file name at the top is taken for a file. */
function isPage(path: string): boolean {
  return !serverPaths.test(path) && !/^\/[^/]*\.\w+$/.test(path);
}
