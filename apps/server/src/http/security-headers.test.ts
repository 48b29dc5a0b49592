import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { dirname, join } from "node:path";
import { expect, test } from "vitest";
import { hashSource, securityHeaders } from "./security-headers";

const reactAria = dirname(createRequire(import.meta.url).resolve("react-aria/package.json"));

test.each(["interactions/usePress", "overlays/usePreventScroll"])(
  "allows the style that React Aria's %s adds",
  (file) => {
    const source = readFileSync(join(reactAria, "dist/private", `${file}.mjs`), "utf8");
    const attribute = /PRESSABLE_ATTRIBUTE = '([^']+)'/.exec(source)?.[1];
    const style = /style\.textContent = `([^`]+)`/
      .exec(source)[1]
      .replace(/\$\{.+?\}/, attribute)
      .trim();
    expect(securityHeaders("http://localhost:3000")["content-security-policy"]).toContain(hashSource(style));
  },
);

test("asks for https only on an https origin", () => {
  expect(securityHeaders("https://id.example.com")).toHaveProperty("strict-transport-security");
  expect(securityHeaders("http://localhost:3000")).not.toHaveProperty("strict-transport-security");
});
