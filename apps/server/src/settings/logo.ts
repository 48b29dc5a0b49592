import { readFileSync } from "node:fs";
import { extname } from "node:path";
import { refuse } from "./environment";

export interface Logo {
  type: string;
  content: Buffer;
}

const imageTypes: Record<string, string> = {
  ".png": "image/png",
  ".jpg": "image/jpeg",
  ".jpeg": "image/jpeg",
  ".gif": "image/gif",
  ".webp": "image/webp",
  ".svg": "image/svg+xml",
};

export function readLogo(path: string): Logo {
  const type =
    imageTypes[extname(path).toLowerCase()] ??
    refuse("branding.logo", "a PNG, JPEG, GIF, WebP or SVG file", path);
  try {
    return { type, content: readFileSync(path) };
  } catch {
    return refuse("branding.logo", "the path of a readable file", path);
  }
}
