import { expect, test } from "vitest";
import { returnPath, tokenInFragment } from "./addresses";

const origin = "https://id.example.com";

test("returns to a path on the same origin, with its search", () => {
  expect(returnPath("/customers?search=ada", origin)).toBe("/customers?search=ada");
});

test.each([
  "https://other.example",
  "//other.example",
  "/\\other.example",
  "/.//other.example",
  "/\t/other.example",
  "javascript:void 0",
  "//",
  7,
])("refuses to return to %j", (next) => expect(returnPath(next, origin)).toBeUndefined());

test("reads a token from a fragment, and none from an empty one", () => {
  expect(tokenInFragment("#token=a-b_c")).toBe("a-b_c");
  expect(tokenInFragment("token=")).toBeNull();
});
