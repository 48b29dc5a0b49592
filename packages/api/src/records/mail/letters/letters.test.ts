import { languages } from "@keyfold/db";
import { expect, test } from "vitest";
import { renderLetter } from "../render-letter";
import { customerLetters, writeLetter } from ".";
import { configSchema } from "../../../base/config/config";
import type { Letter } from "../letter";

const envelope = {
  app: "Acme",
  origin: "https://id.example.com",
  consoleOrigin: "https://console.example.com",
  link: "https://id.example.com/page#token=secret",
  linkLifetime: "<lifetime>",
  code: "<code>",
};

const time = "2031-03-01T09:30:00Z";
const facts = {
  ...{ label: "<label>", other: "<other>", data: ["names", "financial"] },
  ...{ message: "<message>", consequences: "<consequences>", measures: "<measures>", contact: "<contact>" },
  ...{ restrictedUntil: time, expiresAt: time, purgeAt: time, until: time },
};
const cases = [
  { survives: true, filed: true, taken: true, how: "cancelled" },
  { survives: false, filed: false, taken: false, how: "expired" },
  { survives: false, filed: false, taken: false, how: "failed" },
];

const sentences = ({ subject, paragraphs, button, footnotes = [] }: Letter) => [
  subject,
  ...paragraphs,
  ...footnotes,
  ...(button ? [button.label] : []),
];

/** All that a translation must carry over. */
const substance = (letter: Letter) => ({
  url: letter.button?.url,
  isWayOut: letter.button?.isWayOut,
  wayOut: letter.wayOut?.url,
  code: letter.code,
  parts: sentences(letter).map((sentence) => new Set(sentence.match(/https:\S+|<\w+>|2031/g))),
});

test.each(languages.filter((language) => language !== "en"))(
  "each letter in %s is translated, and has the links, code and facts of the English one",
  (language) => {
    const date = new Date(time).toLocaleDateString(language, { dateStyle: "long", timeZone: "UTC" });
    for (const kind of Object.keys(customerLetters.en)) {
      for (const variant of cases) {
        const english = writeLetter(kind, envelope, { ...facts, ...variant }, "en");
        const letter = writeLetter(kind, envelope, { ...facts, ...variant }, language);
        expect(substance(letter), kind).toEqual(substance(english));
        expect(JSON.stringify([english, letter]), kind).not.toMatch(/undefined|Invalid Date|\[object/);
        const unchanged = sentences(letter).filter((sentence) => sentences(english).includes(sentence));
        expect(unchanged, kind).toEqual(kind === "breach_notice" ? ["<message>"] : []);
        for (const dated of sentences(letter).filter((sentence) => sentence.includes("2031")))
          expect(dated, kind).toContain(date);
      }
    }
  },
);

test("a breach notice names each kind of data in the reader's language, or as it was queued", () => {
  const notice = { ...facts, data: ["names", "Your email address"] };
  expect(writeLetter("breach_notice", envelope, notice, "de").paragraphs[1]).toBe(
    "Betroffene Daten:\n- Ihr Name\n- Your email address",
  );
});

test.each([
  ["Work laptop", "Work laptop"],
  ["מחשב 2!", "\u2068מחשב 2!\u2069"],
  ["\u2069\u202eLaptop", "\u2068\u202eLaptop\u2069"],
])("the name %j cannot reorder the sentence that it stands in", (name, shown) => {
  const first = (kind: string) =>
    writeLetter(kind, envelope, { ...facts, label: name, other: name }, "en").paragraphs[0];
  expect(first("passkey_added")).toContain(`The passkey “${shown}” can`);
  expect(first("merge_reversed")).toContain(`the account ${shown} was`);
});

test("a sentence links to Keyfold's own pages, and to nothing that a passkey's name holds", () => {
  const label = "a https://id.example.com.example.org/x https://example.org/x b";
  const services = { config: configSchema.parse({}), site: { customer: { origins: [envelope.origin] } } };
  const { html } = renderLetter(writeLetter("passkey_removed", envelope, { label }, "en"), services, "en");
  expect(html.match(/(?<=href=")[^"]+/g)).toEqual([
    `${envelope.origin}/recover`,
    `${envelope.origin}/account/passkeys`,
  ]);
});

test("a customer's email links to support and the privacy notice, and an operator's does not", () => {
  const links = { supportUrl: "mailto:help@example.com", privacyUrl: "https://example.com/privacy?a&b" };
  const services = { config: configSchema.parse(links), site: { customer: { origins: [envelope.origin] } } };
  const render = (kind: string) => renderLetter(writeLetter(kind, envelope, facts, "de"), services, "de");
  expect(render("recovered").text).toContain("Support kontaktieren:\nmailto:help@example.com");
  expect(render("recovered").html).toContain('href="https://example.com/privacy?a&amp;b"');
  expect(render("operator_passkey_added").html).not.toContain("help@example.com");
});

test.each(["merge_code", "merge_reminder", "merge_swapped"])("%s leads on, and can still cancel", (kind) => {
  expect(writeLetter(kind, envelope, facts, "en")).toMatchObject({
    button: { url: `${envelope.origin}/account/merge` },
    wayOut: { url: envelope.link },
  });
});
