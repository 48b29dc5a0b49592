import { readdirSync } from "node:fs";
import { expect, test } from "vitest";
import { catalogue } from "./catalogue";

function errorsPage() {
  const rows = Object.entries(catalogue)
    .sort(([a, [statusOfA]], [b, [statusOfB]]) => statusOfA - statusOfB || (a < b ? -1 : 1))
    .map(([reason, [status, sentence]]) => `| \`${reason}\` | ${status} | ${sentence} |`);

  return `# Errors

Every failure has a stable \`reason\`, an HTTP status and a sentence that is safe to show. Branch on the reason:
sentences may change, and some calls give a more exact one.

\`\`\`json
{
  "error": {
    "message": "Confirm with your passkey to continue.",
    "code": -32003,
    "data": { "reason": "step_up_required", "httpStatus": 403, "code": "FORBIDDEN", "requestId": "…" }
  }
}
\`\`\`

The cause goes to the server's log under \`requestId\`. With \`invalid_input\`, \`data.field\` names the first bad field and
\`data.issues\` lists up to ten. A 429 carries \`data.retryAfterSeconds\` and a \`Retry-After\` header.

## Reasons

This page is generated from the catalogue in \`packages/api/src/base/errors\`. After changing that, run
\`npx vitest run packages/api/src/base/errors/catalogue.test.ts -u\`.

<!-- prettier-ignore -->
| Reason | Status | Sentence |
| --- | --- | --- |
${rows.join("\n")}
`;
}

test("docs/reference/errors.md lists the catalogue", async () => {
  await expect(errorsPage()).toMatchFileSnapshot("../../../../../docs/reference/errors.md");
});

test("every area's reasons are in the catalogue, and no two areas share one", async () => {
  const declared: string[] = [];
  for (const file of readdirSync(new URL("reasons", import.meta.url))) {
    const area = (await import(`./reasons/${file.replace(/\.ts$/, "")}.ts`)) as Record<string, object>;
    declared.push(...Object.values(area).flatMap((reasons) => Object.keys(reasons)));
  }
  expect(declared.sort()).toEqual(Object.keys(catalogue).sort());
});
