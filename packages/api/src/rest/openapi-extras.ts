import { catalogue } from "../base/errors/catalogue";
import type { RealmName } from "../base/realms";
import type { JsonSchema } from "./procedures";

const text = { type: "string" } as const;

export const errorSchema: JsonSchema = {
  type: "object",
  required: ["error"],
  properties: {
    error: {
      type: "object",
      required: ["message", "data"],
      properties: {
        message: { ...text, description: "A sentence that is safe to show." },
        data: {
          type: "object",
          required: ["reason", "httpStatus", "requestId"],
          properties: {
            reason: { ...text, enum: Object.keys(catalogue) },
            httpStatus: { type: "integer" },
            requestId: text,
            field: { ...text, description: "With invalid_input: the first field at fault." },
            retryAfterSeconds: { type: "integer" },
          },
        },
      },
    },
  },
};

export const failure = { default: { $ref: "#/components/responses/Failure" } };
export const withSession = [{ session: [] }, { apiToken: [] }];

const inQuery = (name: string, description: string) => ({ name, in: "query", description, schema: text });

function plainGet(
  operationId: string,
  summary: string,
  responses: object,
  more: object = {},
): { get: object } {
  const tags = [operationId.split(".")[0]];
  return {
    get: { operationId, summary, tags, security: [], responses: { ...responses, ...failure }, ...more },
  };
}

const file = (...types: string[]) => ({
  200: { description: "The file.", content: Object.fromEntries(types.map((type) => [type, {}])) },
});

const health = {
  "/healthz": plainGet("health.alive", "Whether the process is alive", { 200: { description: "It is." } }),
  "/readyz": plainGet("health.ready", "Whether the database is reachable and migrated", {
    200: { description: "It is." },
  }),
};

const identityHeaders = ["User-Id", "Email", "Name", "Role", "Restricted"].map(
  (name) => [`X-Keyfold-${name}`, { schema: text }] as const,
);

/** The routes that answer with something other than JSON from a procedure. */
export const plainPaths: Record<RealmName, Record<string, { get: object }>> = {
  customer: {
    ...health,
    "/api/auth/email/verify": plainGet(
      "auth.email.open",
      "Leads to the page that verifies an address, and changes nothing",
      { 302: { description: "To the page." } },
      { parameters: [inQuery("token", "The mailed token.")] },
    ),
    "/api/auth/embed/session": plainGet(
      "embed.session",
      "Tells a page on one of embed.origins who is signed in, and gives it its pass",
      { 200: { description: "The session or null, and the pass as a cookie or null." } },
    ),
    "/api/auth/forward": plainGet(
      "forward.check",
      "Tells a proxy whether to let a request through",
      {
        200: { description: "Let it through.", headers: Object.fromEntries(identityHeaders) },
        302: { description: "Pass this on to the browser, with its cookies." },
      },
      {
        security: withSession,
        parameters: [
          inQuery("app", "The app's origin, from forwardAuth.origins."),
          inQuery(
            "redirect",
            "With true, a browser that loads a page is sent to sign in rather than refused.",
          ),
        ],
      },
    ),
    "/api/auth/forward/start": plainGet(
      "forward.start",
      "Signs a browser in, then returns it to an app",
      { 302: { description: "To the sign-in page, or to the app." } },
      {
        parameters: [
          { ...inQuery("returnTo", "An address under one of forwardAuth.origins."), required: true },
        ],
      },
    ),
    "/api/gdpr/export/{id}": plainGet(
      "gdpr.download",
      "Downloads a finished export",
      file("application/zip"),
      {
        security: withSession,
        parameters: [{ name: "id", in: "path", required: true, schema: text }],
      },
    ),
  },
  operator: {
    ...health,
    "/api/admin/users/download": plainGet(
      "customers.download",
      "Downloads the customer list",
      file("text/csv"),
      {
        security: withSession,
        parameters: [
          ...["search", "state", "role", "source", "group", "signedIn"].map((name) =>
            inQuery(name, "As for the list."),
          ),
          inQuery("ids", "Only these customers, separated by commas."),
        ],
      },
    ),
    "/api/admin/mail/preview": plainGet("mail.preview", "Shows a sample email", file("text/html"), {
      security: withSession,
      parameters: [
        inQuery("kind", "A kind from the list of previews."),
        inQuery("language", "en, de, fr or es."),
      ],
    }),
    "/api/admin/audit/download": plainGet(
      "audit.download",
      "Downloads the audit log",
      file("text/csv", "application/json"),
      {
        security: withSession,
        parameters: [
          inQuery("format", "csv or json."),
          ...["action", "actorId", "targetId", "from", "to"].map((name) => inQuery(name, "As for the list.")),
        ],
      },
    ),
  },
};
