/** Each is a file's name, or where to type it, with its text. */
type Snippets = Record<string, string>;

const appUrl = "http://localhost:8080";
const config = (settings: string): Snippets => ({
  "keyfold.config.ts": `import { defineConfig } from "keyfold";\n\nexport default defineConfig({\n  ${settings}\n});`,
});

export const mailSnippet: Snippets = {
  ".env": "SMTP_URL=smtps://user:password@smtp.example.com\nMAIL_FROM=accounts@example.com",
};

export const appSnippets = (keyfoldUrl: string): Snippets => ({
  ...config(`forwardAuth: { origins: ["${appUrl}"] },`),
  "app.mjs": `import express from "express";
import { expressSession } from "keyfold/client";

express()
  .use(expressSession({ url: "${keyfoldUrl}", appUrl: "${appUrl}" }))
  .get("/", (request, response) => response.json(request.keyfold.user))
  .listen(8080, "localhost");`,
});

export const brandSnippet = config(
  'appName: "Paper Journal",\n  branding: { logo: "./logo.svg", accent: "#0f766e" },',
);

export const draftSnippet: Snippets = { Terminal: "npx keyfold doctor --draft --users <your user table>" };
