import { customerRealm, operatorRealm, type RealmName } from "../base/realms";
import type { Services } from "../base/services";
import { errorSchema, failure, plainPaths, withSession } from "./openapi-extras";
import { fieldsOf, type JsonSchema, jsonSchemaOf, type ProcedureInfo } from "./procedures";
import { type RestRoute, restRoutes } from "./routes";

type Schemas = Record<string, JsonSchema>;

const asJson = (schema: JsonSchema) => ({ content: { "application/json": { schema } } });

/** zod keeps a recursive part beside the schema that uses it. In the document, it moves to the components. */
function describeSchema(procedure: ProcedureInfo, io: "input" | "output", components: Schemas): JsonSchema {
  const prefix = `${procedure.name}.${io}.`;
  const relinked = JSON.stringify(jsonSchemaOf(procedure[io], io)).replaceAll(
    "#/$defs/",
    `#/components/schemas/${prefix}`,
  );
  const { $defs = {}, ...schema } = JSON.parse(relinked) as JsonSchema;
  for (const [name, part] of Object.entries($defs)) components[prefix + name] = part;
  return schema;
}

function describeAccess({ guard, type }: ProcedureInfo): { description: string; security: object[] } {
  if (guard === "public") return { description: "Needs no session.", security: [] };
  if (guard === "customer" || guard === "operator")
    return { description: `For a signed-in ${guard}.`, security: withSession };
  if (guard.startsWith("service:"))
    return {
      description: `For a service key with the scope \`${guard.slice("service:".length)}\`.`,
      security: [{ serviceKey: [] }],
    };
  const fresh = type === "mutation" ? ", and a fresh passkey assertion" : "";
  return { description: `For an operator with the permission \`${guard}\`${fresh}.`, security: withSession };
}

function describeInput({ method, parameters: inPath }: RestRoute, input: JsonSchema): object {
  const fields = Object.entries(fieldsOf(input));
  const parameters = fields.flatMap(([name, schema]) => {
    if (inPath.includes(name)) return [{ name, in: "path", required: true, schema }];
    return method === "GET"
      ? [{ name, in: "query", required: input.required?.includes(name) ?? false, schema }]
      : [];
  });
  if (method === "GET") return { parameters };

  // A body is described even where it is empty, since a call that a cookie authorises must be sent as JSON.
  const properties = Object.fromEntries(fields.filter(([name]) => !inPath.includes(name)));
  const required = (input.required ?? []).filter((name) => name in properties);
  const body: JsonSchema =
    inPath.length === 0 && fields.length > 0 ? input : { type: "object", properties, required };
  return { parameters, requestBody: { required: true, ...asJson(body) } };
}

function describeRoute(route: RestRoute, components: Schemas): object {
  const { procedure, status } = route;
  const nth = restRoutes.filter((other) => other.procedure === procedure).indexOf(route);
  const result = status === 204 ? {} : asJson(describeSchema(procedure, "output", components));
  return {
    operationId: nth === 0 ? procedure.name : `${procedure.name}${nth + 1}`,
    summary: procedure.name,
    tags: [procedure.name.replace(/^operator\./, "").split(".")[0]],
    ...describeAccess(procedure),
    ...describeInput(route, describeSchema(procedure, "input", components)),
    responses: { [status]: { description: status === 202 ? "Accepted." : "Done.", ...result }, ...failure },
  };
}

/** Describes one listener's routes, so that the public document says nothing of the console. */
export function openApiDocument(
  { site, config }: Pick<Services, "site" | "config">,
  listener: RealmName,
): object {
  const schemas: Schemas = { Failure: errorSchema };
  const paths: Record<string, object> = { ...plainPaths[listener] };
  for (const route of restRoutes.filter((each) => each.listener === listener))
    paths[route.path] = { ...paths[route.path], [route.method.toLowerCase()]: describeRoute(route, schemas) };

  const [url] = site[listener].origins;
  const isConsole = listener === "operator";
  const cookie =
    (url.startsWith("https:") ? "__Host-" : "") + (isConsole ? operatorRealm : customerRealm).cookie;
  const bearer = (description: string) => ({ type: "http", scheme: "bearer", description });
  return {
    openapi: "3.1.0",
    info: { title: `${config.appName} ${isConsole ? "console" : "accounts"} API`, version: "1" },
    servers: [{ url }],
    paths,
    components: {
      schemas,
      responses: {
        Failure: {
          description: "Its reason is stable.",
          ...asJson({ $ref: "#/components/schemas/Failure" }),
        },
      },
      securitySchemes: {
        session: {
          type: "apiKey",
          in: "cookie",
          name: cookie,
          description: "A change also needs an allowed Origin.",
        },
        apiToken: bearer("A short-lived token, bought with a passkey assertion."),
        ...(!isConsole && { serviceKey: bearer("A host app's key.") }),
      },
    },
  };
}
