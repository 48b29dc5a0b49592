import type { FastifyReply } from "fastify";

export interface Html {
  markup: string;
}

type Part = Html | Html[] | string | number | false | null | undefined;

function render(part: Part): string {
  if (Array.isArray(part)) return part.map(render).join("");
  if (part === false || part === null || part === undefined) return "";
  if (typeof part === "object") return part.markup;
  return String(part).replace(/[&<>"']/g, (sign) => `&#${sign.charCodeAt(0)};`);
}

/** Escapes every value that is not itself the result of this tag. */
export function html(strings: TemplateStringsArray, ...parts: Part[]): Html {
  return { markup: strings.map((string, index) => string + render(parts[index])).join("") };
}

export const brand = html`<span class="brand"
  ><svg viewBox="0 0 32 32" aria-hidden="true">
    <rect width="32" height="32" rx="9" />
    <path d="m7 21 6-7 5 4 7-8" /></svg
  >Paper Journal</span
>`;

export function sendPage(reply: FastifyReply, body: Html): FastifyReply {
  const page = html`<!doctype html>
    <html lang="en">
      <head>
        <meta charset="utf-8" />
        <meta name="viewport" content="width=device-width, initial-scale=1" />
        <title>Paper Journal</title>
        <link rel="stylesheet" href="/styles.css" />
      </head>
      <body>
        ${body}
      </body>
    </html>`;
  return reply
    .type("text/html; charset=utf-8")
    .header("cache-control", "no-store")
    .header(
      "content-security-policy",
      "default-src 'none'; style-src 'self'; img-src 'self'; frame-ancestors 'none'",
    )
    .send(page.markup);
}
