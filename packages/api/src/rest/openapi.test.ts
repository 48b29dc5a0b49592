import { Validator } from "@seriousme/openapi-schema-validator";
import { expect, test } from "vitest";
import { configSchema } from "../base/config/config";
import { openApiDocument } from "./openapi";
import { allProcedures, fieldsOf, jsonSchemaOf } from "./procedures";
import { routeTable } from "./route-table";
import { restRoutes } from "./routes";

const party = (origin: string) => ({ rpId: "example.com", origins: [origin] });
const site = { customer: party("https://id.example.com"), operator: party("https://console.example.com") };
const documentOf = (listener) =>
  JSON.parse(JSON.stringify(openApiDocument({ site, config: configSchema.parse({}) }, listener)));

test("every procedure has a line in rest/route-table.ts, and every line a procedure", () => {
  expect(Object.keys(routeTable).sort()).toEqual(allProcedures.map(({ name }) => name).sort());
});

test("each route is its own, sits under its audience's prefix, takes real fields, and changes nothing by GET", () => {
  const shapes = restRoutes.map(({ method, path }) => `${method} ${path.replace(/\{\w+\}/g, "{}")}`);
  expect(shapes.filter((shape, index) => shapes.indexOf(shape) !== index)).toEqual([]);
  for (const { method, path, parameters, procedure } of restRoutes) {
    expect(path.startsWith("/api/admin/"), path).toBe(procedure.name.startsWith("operator."));
    expect(path.startsWith("/api/internal/"), path).toBe(procedure.name.startsWith("service."));
    expect(Object.keys(fieldsOf(jsonSchemaOf(procedure.input, "input"))), path).toEqual(
      expect.arrayContaining(parameters),
    );
    if (method === "GET") expect(procedure.type, path).toBe("query");
  }
});

test.each(["customer", "operator"])(
  "the %s listener's document is valid OpenAPI 3.1, with its own routes alone",
  async (listener) => {
    const document = documentOf(listener);
    const validator = new Validator();
    expect(await validator.validate(document)).toEqual({ valid: true });
    expect(validator.version).toBe("3.1");
    validator.resolveRefs();

    const ids = Object.values(document.paths).flatMap((item) =>
      Object.values(item).map(({ operationId }) => operationId),
    );
    expect(new Set(ids).size).toBe(ids.length);
    for (const route of restRoutes)
      expect(Boolean(document.paths[route.path]?.[route.method.toLowerCase()]), route.path).toBe(
        route.listener === listener,
      );
  },
);

test("an operation names its parameters, body, result and credential", () => {
  const { parameters, requestBody, responses, security } =
    documentOf("customer").paths["/api/internal/users/{userId}/reset-access"].post;
  expect(parameters).toMatchObject([{ name: "userId", in: "path", schema: { format: "uuid" } }]);
  expect(requestBody.content["application/json"].schema.required).toEqual(["reason"]);
  expect(responses[200].content["application/json"].schema.properties.expiresAt.format).toBe("date-time");
  expect(security).toEqual([{ serviceKey: [] }]);
});
