import { expect, test } from "vitest";
import { allProcedures, fieldsOf, jsonSchemaOf } from "./procedures";
import { restRoutes } from "./routes";

const inCode = (texts: string[]) => texts.map((text) => `\`${text}\``).join(", ");

function row({ name, type, guard, input }) {
  const routes = restRoutes
    .filter(({ procedure }) => procedure.name === name)
    .map(({ method, path }) => `${method} ${path}`);
  const fields = Object.keys(fieldsOf(jsonSchemaOf(input, "input")));
  return `| \`${name}\` | ${type} | ${guard} | ${inCode(routes)} | ${inCode(fields)} |`;
}

function proceduresPage() {
  const sorted = allProcedures.toSorted((one, other) => (one.name < other.name ? -1 : 1));
  const areas = [...new Set(sorted.map(({ name }) => name.split(".")[0]))].map(
    (area) => `## ${area}

<!-- prettier-ignore -->
| Procedure | Type | Needs | REST | Input |
| --- | --- | --- | --- | --- |
${sorted
  .filter(({ name }) => name.startsWith(`${area}.`))
  .map(row)
  .join("\n")}
`,
  );
  return `# Procedures

Every call of the API, under its tRPC name and its [REST route](rest.md). \`GET /api/openapi.json\` gives the types of each input and output.
A call needs nothing (\`public\`), a signed-in \`customer\` or \`operator\`, an operator's [permission](console.md#roles), or a
[service key](rest.md#service-keys) with the named scope.

This page is generated from the router. After changing that, run \`npx vitest run procedures-page -u\`.

${areas.join("\n")}`;
}

test("the docs list every procedure", async () => {
  await expect(proceduresPage()).toMatchFileSnapshot("../../../../docs/reference/procedures.md");
});
