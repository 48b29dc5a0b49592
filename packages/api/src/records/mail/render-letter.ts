import { black, contrast, fromHex, toHex, white } from "@keyfold/text/contrast";
import type { Language } from "@keyfold/db";
import escapeHtml from "escape-html";
import type { Services } from "../../base/services";
import type { Letter } from "./letter";
import { footerLinks } from "./letters/footer";

interface Link {
  label: string;
  url: string;
}

/** Black or white, whichever has the higher WCAG contrast with the accent. */
function inkOn(accent: string): string {
  const fill = fromHex(accent);
  return toHex(contrast(fill, black) > contrast(fill, white) ? black : white);
}

/**
 * A first line that ends in a colon is a heading. Only Keyfold's own pages become links, so that a passkey's name
 * cannot plant one.
 */
function sentences(text: string, origin: string): string {
  const link = (word: string): string =>
    word.startsWith(origin) && /^(\/[a-z]+)+$/.test(word.slice(origin.length))
      ? `<a href="${word}" style="color:inherit">${word.replace(/\b\//g, "<wbr>/")}</a>`
      : word;
  return escapeHtml(text)
    .replace(/\S+/g, link)
    .replace(/^.*:(?=\n)/, "<strong>$&</strong>")
    .replaceAll("\n", "<br>");
}

const plainLink = ({ label, url }: Link): string =>
  `<a href="${escapeHtml(url)}" style="color:inherit">${escapeHtml(label)}</a>`;

function asText(
  { paragraphs, code, button, wayOut, footnotes = [] }: Letter,
  app: string,
  footer: Link[],
): string {
  const spelt = (link: Link | undefined) => link && `${link.label}:\n${link.url}`;
  const parts = [...paragraphs, code, spelt(button), spelt(wayOut), ...footnotes, ...footer.map(spelt), app];
  return `${parts.filter(Boolean).join("\n\n")}\n`;
}

function asHtml(
  { subject, paragraphs, code, button, wayOut, footnotes = [] }: Letter,
  { config, site }: Pick<Services, "config" | "site">,
  language: Language,
  footer: Link[],
): string {
  const { accent, logo } = config.branding;
  const [origin] = site.customer.origins;
  const paragraph = (text: string): string => `<p style="margin:16px 0 0">${sentences(text, origin)}</p>`;
  const smallPrint = (text: string): string =>
    `<p class="quiet" style="margin:16px 0 0;font-size:13px;color:#5b5b66">${sentences(text, origin)}</p>`;
  const buttonColours = button?.isWayOut
    ? "border:1px solid #8a8a96;color:inherit"
    : `background:${accent};color:${inkOn(accent)}`;
  const logoImage = `<img src="${escapeHtml(origin)}/branding/logo" alt="" height="28" style="max-width:240px;object-fit:contain;vertical-align:middle;margin-right:10px">`;

  return `<!doctype html>
<html lang="${language}">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta name="color-scheme" content="light dark">
<title>${escapeHtml(subject)}</title>
<style>@media (prefers-color-scheme: dark) { body { background:#111114 !important; color:#ececf1 !important } .card { background:#1b1b20 !important; border-color:#303038 !important } .quiet { color:#a6a6b3 !important } }</style>
</head>
<body style="margin:0;padding:32px 16px;background:#f6f6f8;color:#1b1b20;font:16px/1.55 -apple-system,'Segoe UI',Roboto,Helvetica,Arial,sans-serif;word-break:break-word">
<div role="main" style="max-width:520px;margin:0 auto">
<p style="margin:0 0 16px;font-weight:600">${logo ? logoImage : ""}${escapeHtml(config.appName)}</p>
<div class="card" style="padding:28px;background:#ffffff;border:1px solid #e4e4ea;border-radius:14px">
<h1 style="margin:0;font-size:21px;line-height:1.3">${escapeHtml(subject)}</h1>
${paragraphs.map(paragraph).join("\n")}
${code ? `<p style="margin:24px 0 0;padding:14px 8px;border-radius:10px;background:#8a8a9622;text-align:center;font:600 28px/1.2 ui-monospace,Menlo,Consolas,monospace;letter-spacing:3px">${escapeHtml(code)}</p>` : ""}
${button ? `<p style="margin:24px 0 ${footnotes.length > 0 ? 24 : 0}px"><a href="${escapeHtml(button.url)}" style="display:inline-block;padding:11px 20px;border-radius:10px;${buttonColours};font-weight:600;text-align:center;text-decoration:none">${escapeHtml(button.label)}</a></p>` : ""}
${wayOut ? `<p style="margin:16px 0 0">${plainLink(wayOut)}</p>` : ""}
${footnotes.map(smallPrint).join("\n")}
</div>
${footer.length > 0 ? `<p class="quiet" style="margin:16px 0 0;font-size:13px;color:#5b5b66">${footer.map(plainLink).join(" · ")}</p>` : ""}
</div>
</body>
</html>
`;
}

export function renderLetter(
  letter: Letter,
  services: Pick<Services, "config" | "site">,
  language: Language,
): { subject: string; text: string; html: string } {
  const footer = letter.isForCustomer ? footerLinks(services.config, language) : [];
  return {
    subject: letter.subject,
    text: asText(letter, services.config.appName, footer),
    html: asHtml(letter, services, language, footer),
  };
}
