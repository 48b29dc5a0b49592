import { z } from "zod";
import { groupName } from "../schemas/group-name";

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

export const forwardAuthSettings = z
  .strictObject({
    /** The apps behind a proxy or a guard. Signing in returns to these, to `embed.origins` and to nowhere else. */
    origins: z.array(appOrigin).default([]),
    /** For each origin, the groups whose members may enter. One that is not named admits everyone. */
    groups: z.record(z.string(), z.array(groupName)).default({}),
  })
  .transform(({ origins, groups }, context) => {
    const byOrigin: Record<string, string[]> = {};
    for (const [typed, names] of Object.entries(groups)) {
      const origin = appOrigin.safeParse(typed).data;
      // A misspelt origin would leave the real one open to everyone.
      if (origin === undefined || !origins.includes(origin) || origin in byOrigin)
        context.addIssue({
          code: "custom",
          path: ["groups", typed],
          message: "must be one of forwardAuth.origins, named once",
        });
      else byOrigin[origin] = names;
    }
    return { origins, groups: byOrigin };
  });
