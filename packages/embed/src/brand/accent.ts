type Rgb = [number, number, number];

const white: Rgb = [255, 255, 255];
const black: Rgb = [0, 0, 0];

const parse = (hex: string): Rgb => [1, 3, 5].map((at) => parseInt(hex.slice(at, at + 2), 16)) as Rgb;
const format = (colour: Rgb): string =>
  `#${colour.map((part) => part.toString(16).padStart(2, "0")).join("")}`;
const mix = (from: Rgb, to: Rgb, share: number): Rgb =>
  from.map((part, index) => Math.round(part + ((to[index] ?? 0) - part) * share)) as Rgb;

function luminance(colour: Rgb): number {
  const [red, green, blue] = colour
    .map((part) => part / 255)
    .map((part) => (part <= 0.04045 ? part / 12.92 : ((part + 0.055) / 1.055) ** 2.4)) as Rgb;
  return 0.2126 * red + 0.7152 * green + 0.0722 * blue;
}

function contrast(one: Rgb, other: Rgb): number {
  const levels = [luminance(one) + 0.05, luminance(other) + 0.05];
  return Math.max(...levels) / Math.min(...levels);
}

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
  dark: { surface: parse("#18181d"), inkRatio: 7 },
};

/** The custom properties that keep any brand colour readable in both themes. */
export function accentProperties(accent: string): Record<string, string> {
  const properties: Record<string, string> = {};
  for (const [theme, { surface, inkRatio }] of Object.entries(themes)) {
    const fill = nearestWithContrast(parse(accent), surface, 3);
    const [onFill, away] = contrast(fill, white) >= 4.5 ? [white, black] : [black, white];
    properties[`--brand-${theme}-fill`] = format(fill);
    properties[`--brand-${theme}-on-fill`] = format(onFill);
    properties[`--brand-${theme}-hover`] = format(mix(fill, away, 0.12));
    properties[`--brand-${theme}-ink`] = format(nearestWithContrast(parse(accent), surface, inkRatio));
  }
  return properties;
}
