import fc from "fast-check";
import { expect, it } from "vitest";
import { emailAddress, normalizeEmail } from "./email";

it.each([
  ["letter case", "Ada@Example.COM", "ada@example.com"],
  ["stray spaces", " \t\u00a0ada@example.com\u3000\n", "ada@example.com"],
  ["a decomposed accent", "rene\u0301@example.com", "ren\u00e9@example.com"],
  ["full-width forms", "ａｄａ＠ｅｘａｍｐｌｅ．ｃｏｍ", "ada@example.com"],
  ["an international domain", "ada@BÜCHER.example", "ada@xn--bcher-kva.example"],
  ["a domain in punycode", "ada@XN--BCHER-KVA.example", "ada@xn--bcher-kva.example"],
  ["an ideographic full stop", "ada@example。com", "ada@example.com"],
  ["nothing in dots and tags", "a.d.a+news@example.com", "a.d.a+news@example.com"],
  ["nothing in an apostrophe", "o'brien@example.com", "o'brien@example.com"],
])("normalises %s", (_what, typed, stored) => {
  expect(emailAddress.parse(typed)).toBe(stored);
});

const problemWith = (typed: string) => emailAddress.safeParse(typed).error?.issues[0]?.message;

it.each(["\0", "\r\n", "\u00ad", "\u200b", "\u202e", "\u3164", "\ufe0f", "\ufeff", "\ud800"])(
  "refuses the invisible character %j",
  (character) => {
    for (const typed of [`a${character}da@example.com`, `ada@exam${character}ple.com`])
      expect(problemWith(typed)).toBe("must not contain invisible or control characters");
  },
);

it.each([
  "",
  "ada",
  "@example.com",
  "ada@localhost",
  "ada@127.0.0.1",
  "ada@[::1]",
  "ada@example.com.",
  "ada@-example.com",
  "ada@ex%61mple.com",
  "ada@example.com/path",
  "a da@example.com",
  "a..da@example.com",
  "ada@example.com@example.org",
  "ada,eve@example.com",
  '"ada"@example.com',
  "Ada <ada@example.com>",
])("refuses %j as no address", (typed) => {
  expect(problemWith(typed)).toBe("must be an email address such as name@example.com");
});

it("takes 254 characters and no more", () => {
  const ofLength = (length: number) => "@example.com".padStart(length, "a");
  expect([254, 255, 100_000].map((length) => problemWith(ofLength(length)))).toEqual([
    undefined,
    "must be at most 254 characters",
    "must be at most 254 characters",
  ]);
});

it("gives one spelling for every Unicode form, and leaves that spelling as it is", () => {
  const letter = fc
    .oneof(fc.integer({ min: 0x41, max: 0x52f }), fc.integer({ min: 0x1d00, max: 0x2184 }))
    .map((point) => String.fromCodePoint(point));
  const word = fc.string({ unit: letter, minLength: 1, maxLength: 3 });
  fc.assert(
    fc.property(word, word, (local, label) => {
      const typed = `${local}@${label}.example`;
      const stored = normalizeEmail(typed);
      fc.pre(stored !== undefined);
      expect([stored, typed.normalize("NFD")].map(normalizeEmail)).toEqual([stored, stored]);
    }),
    { seed: 1, numRuns: 500 },
  );
});
