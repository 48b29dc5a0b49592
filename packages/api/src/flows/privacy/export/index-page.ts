import type { Language, Transaction } from "@keyfold/db";
import { exactText } from "@keyfold/host-data/export/exact-values";
import type { Dataset } from "@keyfold/host-data/export/exported-rows";
import { sql } from "drizzle-orm";
import { wordsIn } from "../../../base/languages/words";
import { type About, labelOf } from "./about-page";
import { fileFormats, selectRows } from "./dataset-files";

type Counted = Dataset & { rows: number };

/** The page must open on a phone, however much the files hold. */
const shown = { rows: 100, characters: 300 };

const style = `
  :root { color-scheme: light dark; font: 1rem/1.5 system-ui, sans-serif; }
  body { max-width: 70rem; margin: 0 auto; padding: 1rem; overflow-wrap: anywhere; }
  h2 { margin-top: 2.5rem; }
  h3 { margin: 2rem 0 0; }
  p { margin: 0.25rem 0 0.5rem; }
  .rows { overflow: auto; max-height: 32rem; }
  table { border-collapse: collapse; font-size: 0.875rem; overflow-wrap: normal; }
  th, td { border: 1px solid #8886; padding: 0.25rem 0.5rem; text-align: start; vertical-align: top; }
  th { position: sticky; top: 0; background: Canvas; }
  td { white-space: pre; unicode-bidi: plaintext; }`;

const escaped = (text: string): string => text.replace(/[&<>"']/g, (sign) => `&#${sign.charCodeAt(0)};`);
const element = (name: string, text: string): string => `<${name}>${escaped(text)}</${name}>`;
const link = (target: string, text: string): string =>
  `<a href="${escaped(encodeURI(target))}">${escaped(text)}</a>`;

async function firstRows(tx: Transaction, dataset: Counted): Promise<string> {
  const cells = dataset.fields.map(({ value, baseType }) => {
    const text = exactText(value, baseType);
    return sql`case when length(${text}) > ${shown.characters} then left(${text}, ${shown.characters}) || '…' else ${text} end`;
  });
  const rows = await tx.execute<Record<string, string | null>>(
    sql`${selectRows(dataset, cells)} limit ${shown.rows}`,
  );
  const head = dataset.fields.map(({ name }) => `<th scope="col">${escaped(name)}</th>`).join("");
  const body = rows.map(
    (row) =>
      `<tr>${Object.values(row)
        .map((cell) => element("td", cell ?? ""))
        .join("")}</tr>`,
  );
  return `<table><thead><tr>${head}</tr></thead><tbody>\n${body.join("\n")}\n</tbody></table>`;
}

/** One page to read in a browser: the first rows of each file, and what `README.txt` says. It loads and runs nothing. */
export async function* indexPage(
  tx: Transaction,
  { title, heldBy, sections }: About,
  datasets: Counted[],
  language: Language,
): AsyncGenerator<string> {
  const words = wordsIn(language).about;
  const filled = datasets.filter(({ rows }) => rows > 0);
  const contents = filled.map(
    (dataset, place) => `<li>${link(`#file-${place}`, labelOf(dataset, language))}</li>`,
  );
  yield `<!doctype html>
<html lang="${language}"><head><meta charset="utf-8">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'">
<meta name="viewport" content="width=device-width, initial-scale=1">
${element("title", title)}<style>${style}</style></head>
<body><main>${element("h1", title)}${element("p", heldBy)}
${element("h2", words.contents)}<ul>${contents.join("")}</ul>\n`;

  for (const [place, dataset] of filled.entries()) {
    const files = Object.keys(fileFormats).map((extension) =>
      link(`${dataset.path}.${extension}`, `${dataset.path}.${extension}`),
    );
    yield `<h3 id="file-${place}">${escaped(labelOf(dataset, language))}</h3><p>${files.join(", ")}</p>
${dataset.rows > shown.rows ? element("p", words.firstRows(shown.rows)) : ""}
<div class="rows" role="group" tabindex="0" aria-labelledby="file-${place}">${await firstRows(tx, dataset)}</div>\n`;
  }
  for (const [heading, items] of Object.entries(sections))
    yield `${element("h2", heading)}<ul>${items.map((item) => element("li", item)).join("")}</ul>\n`;
  yield "</main></body></html>\n";
}
