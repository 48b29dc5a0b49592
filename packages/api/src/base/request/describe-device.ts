import Bowser from "bowser";

interface Device {
  browser: string | null;
  os: string | null;
  kind: "phone" | "tablet" | "computer" | "other";
}

const kinds: Record<string, Device["kind"]> = { mobile: "phone", tablet: "tablet", desktop: "computer" };

export function describeDevice(userAgent: string | null): Device {
  if (!userAgent) return { browser: null, os: null, kind: "other" };
  const { browser, os, platform } = Bowser.parse(userAgent);
  return {
    browser: browser.name?.slice(0, 40) || null,
    os: os.name ?? null,
    kind: kinds[platform.type ?? ""] ?? "other",
  };
}
