import { expect, it } from "vitest";
import { displayName, passkeyLabel } from "./text";

it.each(["李小龍", "محمد\u200cرضا", "Nguyễn Văn An", "<b>O'Brien</b>", "👩‍🚀"])("keeps the name %s", (name) => {
  expect(displayName.parse(` ${name} `)).toBe(name);
});

it.each(["", "  ", "\u200b", "a\0b", "a\nb", "a\u2028b", "a\ud800b"])("refuses the name %j", (name) => {
  expect(displayName.safeParse(name).success).toBe(false);
});

it.each([
  ["name", displayName, 200],
  ["label", passkeyLabel, 100],
])("counts a %s's length in characters", (_field, schema, limit) => {
  const fits = (length: number) => schema.safeParse("𠮷".repeat(length)).success;
  expect([fits(limit), fits(limit + 1)]).toEqual([true, false]);
});
