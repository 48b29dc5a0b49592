import fc from "fast-check";
import { expect, test } from "vitest";
import { accentProperties } from "./accent";

function contrast(...colours: (string | undefined)[]) {
  const levels = colours.map((hex) =>
    [0.2126, 0.7152, 0.0722].reduce((sum, weight, index) => {
      const part = parseInt(hex!.slice(1 + index * 2, 3 + index * 2), 16) / 255;
      return sum + weight * (part <= 0.04045 ? part / 12.92 : ((part + 0.055) / 1.055) ** 2.4);
    }, 0.05),
  );
  return Math.max(...levels) / Math.min(...levels);
}

test("keeps any accent readable on buttons and as text, in both themes", () => {
  const accents = fc.nat(0xffffff).map((value) => `#${value.toString(16).padStart(6, "0")}`);
  fc.assert(
    fc.property(accents, (accent) => {
      const properties = accentProperties(accent);
      for (const [theme, sunken] of [
        ["light", "#f2f2f5"],
        ["dark", "#232329"],
      ]) {
        const colour = (name: string) => properties[`--brand-${theme}-${name}`];
        expect(contrast(colour("fill"), colour("on-fill"))).toBeGreaterThanOrEqual(4.5);
        expect(contrast(colour("hover"), colour("on-fill"))).toBeGreaterThanOrEqual(4.5);
        expect(contrast(colour("ink"), sunken)).toBeGreaterThanOrEqual(4.5);
      }
    }),
    { seed: 1, numRuns: 300 },
  );
});

test("leaves an accent that is already readable as it is", () => {
  expect(accentProperties("#4f46e5")["--brand-light-fill"]).toBe("#4f46e5");
});
