// One Express app with one route, behind the guard that GUARD names.
import express from "express";

const { PORT, GUARD, KEYFOLD_URL, APP_URL, DATABASE_URL } = process.env;
const app = express();

if (GUARD === "none") {
  app.get("/me", (_request, response) => response.json({ email: "user00000@example.com" }));
} else if (GUARD === "keyfold") {
  const { expressSession } = await import("../../../packages/client/dist/client.js");
  const guard = expressSession({ url: KEYFOLD_URL, appUrl: APP_URL, database: DATABASE_URL });
  app.get("/me", guard, (request, response) => response.json({ email: request.keyfold.user.email }));
} else {
  const { betterAuth } = await import("better-auth");
  const { fromNodeHeaders, toNodeHandler } = await import("better-auth/node");
  const { options } = await import("./better-auth-options.mjs");
  const auth = betterAuth(options);
  let queries = 0;
  options.database.on("acquire", () => queries++);

  // As Better Auth's guide for Express has it.
  async function guard(request, response, next) {
    request.session = await auth.api.getSession({ headers: fromNodeHeaders(request.headers) });
    if (request.session) next();
    else response.sendStatus(401);
  }
  app.get("/me", guard, (request, response) => response.json({ email: request.session.user.email }));
  app.get("/queries", (_request, response) => response.json(queries));
  app.all("/api/auth/*splat", toNodeHandler(auth));
}

const server = app.listen(Number(PORT), "127.0.0.1", () => console.log("The app is running"));
// On a busy machine, the load may pause for longer than the default.
server.keepAliveTimeout = 72_000;
