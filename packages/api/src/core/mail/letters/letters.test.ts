import { languages } from "@keyfold/db";
import { expect, test } from "vitest";
import { customerLetters, writeLetter } from ".";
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
