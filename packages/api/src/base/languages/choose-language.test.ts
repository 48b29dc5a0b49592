import { expect, test } from "vitest";
import { acceptedLanguage } from "./choose-language";

test.each([
  ["de-CH, en;q=0.9, de;q=0.8", "de"],
  ["ja, FR-ca;q=0.8, es;q=0.8", "fr"],
  ["en;q=0.2, es-419 ; q=0.7", "es"],
  ["de;q=0, den, fr;q=many", null],
  ["*", null],
  [";;,=,-", null],
  [undefined, null],
])("Accept-Language %j asks for %s", (header, language) => {
  expect(acceptedLanguage(header)).toBe(language);
});
