import { z } from "zod";

const loopbackHost = /^(localhost|.+\.localhost|127\.0\.0\.1|\[::1\])$/;

function isAppOrigin(text: string): boolean {
  if (!URL.canParse(text)) return false;
  const { protocol, hostname, origin, href } = new URL(text);
  const isSafe = protocol === "https:" || (protocol === "http:" && loopbackHost.test(hostname));
  return isSafe && href === `${origin}/` && !hostname.includes("*");
}

export const appOrigin = z
  .string()
  .refine(isAppOrigin, "must be an https origin with no path or wildcard, such as https://wiki.example.com")
  .transform((text) => new URL(text).origin);

export const forwardAuthSettings = z.strictObject({
  /** The apps behind a proxy or a guard. Signing in returns to these, to `embed.origins` and to nowhere else. */
  origins: z.array(appOrigin).default([]),
});
