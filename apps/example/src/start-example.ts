import Fastify, { type FastifyError } from "fastify";
import { ZodError } from "zod";
import { serveJournal } from "./journal";
import { sendPage } from "./pages/html";
import { styles } from "./pages/styles";
import { problemPage } from "./pages/welcome-page";
import type { ExampleSettings } from "./settings";
import { serveSignIn } from "./sign-in";
import { serveWebhooks } from "./webhooks";

export interface RunningExample {
  close(): Promise<void>;
}

export async function startExample(settings: ExampleSettings): Promise<RunningExample> {
  const { sql } = settings;
  const app = Fastify({ forceCloseConnections: true });
  app.addHook("onClose", () => sql.end());

  // A webhook's signature covers its exact bytes, so JSON stays text.
  app.addContentTypeParser("application/json", { parseAs: "string" }, (_request, body, done) =>
    done(null, body),
  );
  app.addContentTypeParser(
    "application/x-www-form-urlencoded",
    { parseAs: "string" },
    (_request, body, done) => done(null, Object.fromEntries(new URLSearchParams(String(body)))),
  );
  app.addHook("onRequest", async ({ method, url, headers }, reply) => {
    const isForm = method === "POST" && !url.startsWith("/hooks/");
    if (isForm && headers.origin !== settings.origin)
      return sendPage(reply.code(403), problemPage(`Open the journal at ${settings.origin}.`));
  });
  app.setErrorHandler((error: FastifyError, _request, reply) => {
    if (error instanceof ZodError) {
      const faults = error.issues.map(({ path, message }) => `${path.join(".")}: ${message}.`);
      return sendPage(reply.code(400), problemPage(`${faults.join(" ")} Go back to correct it.`));
    }
    settings.onError(error);
    return sendPage(reply.code(error.statusCode ?? 500), problemPage("Something went wrong."));
  });

  app.setNotFoundHandler((_request, reply) =>
    sendPage(reply.code(404), problemPage("There is no such page.")),
  );

  app.get("/styles.css", (_request, reply) => reply.type("text/css").send(styles));
  serveSignIn(app, sql, settings);
  serveWebhooks(app, sql, settings);
  serveJournal(app, sql, settings);

  const { hostname: host, port } = new URL(settings.origin);
  await app.listen({ host, port: Number(port) });
  return { close: () => app.close() };
}
