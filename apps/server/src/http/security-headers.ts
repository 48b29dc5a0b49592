import { createHash } from "node:crypto";

/** The two style elements that React Aria adds: one for pressable things, one for dialogs on iOS. */
const reactAriaStyles = [
  "@layer {\n  [data-react-aria-pressable] {\n    touch-action: pan-x pan-y pinch-zoom;\n  }\n}",
  "@layer {\n  * {\n    overscroll-behavior: contain;\n  }\n}",
];

export function hashSource(content: string): string {
  return `'sha256-${createHash("sha256").update(content).digest("base64")}'`;
}

export function contentSecurityPolicy(allowed: string[]): string {
  return [
    "default-src 'none'",
    ...allowed,
    "base-uri 'none'",
    "form-action 'self'",
    "frame-ancestors 'none'",
  ].join("; ");
}

/** For an email's HTML in a frame of Keyfold's own pages. It has inline styles and a logo, and may run nothing. */
export const framedEmailHeaders = {
  "content-security-policy":
    "default-src 'none'; style-src 'unsafe-inline'; img-src 'self'; base-uri 'none'; form-action 'none'; frame-ancestors 'self'",
  "content-type": "text/html; charset=utf-8",
  "x-frame-options": "SAMEORIGIN",
};

/** Worked out once, since they go on every reply. */
export function securityHeaders(origin: string, { framesEmail = false } = {}): Record<string, string> {
  return {
    "content-security-policy": contentSecurityPolicy([
      "script-src 'self'",
      `style-src 'self' ${reactAriaStyles.map(hashSource).join(" ")}`,
      "img-src 'self' data:",
      "font-src 'self'",
      "connect-src 'self'",
      "manifest-src 'self'",
      ...(framesEmail ? ["frame-src 'self'"] : []),
    ]),
    "cache-control": "no-store",
    "cross-origin-opener-policy": "same-origin",
    "cross-origin-resource-policy": "same-origin",
    "referrer-policy": "same-origin",
    "x-content-type-options": "nosniff",
    "x-frame-options": "DENY",
    ...(origin.startsWith("https:") && { "strict-transport-security": "max-age=31536000" }),
  };
}
