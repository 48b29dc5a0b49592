import { black, contrast, fromHex, luminance, type Rgb, toHex, white } from "@keyfold/text/contrast";

const mix = (from: Rgb, to: Rgb, share: number): Rgb =>
  from.map((part, index) => Math.round(part + ((to[index] ?? 0) - part) * share)) as Rgb;

function nearestWithContrast(colour: Rgb, background: Rgb, ratio: number): Rgb {
  const extreme = luminance(background) > 0.5 ? black : white;
  for (let share = 0; share < 1; share += 0.02) {
    const candidate = mix(colour, extreme, share);
    if (contrast(candidate, background) >= ratio) return candidate;
  }
  return extreme;
}

/** Text gets more than WCAG's 4.5 on the plain surface, since it also sits on tinted ones. */
const themes = {
  light: { surface: white, inkRatio: 5.6 },
  dark: { surface: fromHex("#18181d"), inkRatio: 7 },
};

/** The custom properties that keep any brand colour readable in both themes. */
export function accentProperties(accent: string): Record<string, string> {
  const properties: Record<string, string> = {};
  for (const [theme, { surface, inkRatio }] of Object.entries(themes)) {
    const fill = nearestWithContrast(fromHex(accent), surface, 3);
    const [onFill, away] = contrast(fill, white) >= 4.5 ? [white, black] : [black, white];
    properties[`--brand-${theme}-fill`] = toHex(fill);
    properties[`--brand-${theme}-on-fill`] = toHex(onFill);
    properties[`--brand-${theme}-hover`] = toHex(mix(fill, away, 0.12));
    properties[`--brand-${theme}-ink`] = toHex(nearestWithContrast(fromHex(accent), surface, inkRatio));
  }
  return properties;
}
