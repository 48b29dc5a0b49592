import { z } from "zod";
import { appOrigin } from "./forward-auth";

export const embedSettings = z.strictObject({
  /** The apps that run passkey ceremonies from their own pages. They are trusted as Keyfold is. */
  origins: z.array(appOrigin).default([]),
});

export const nativeAppSettings = z.strictObject({
  /** Each app's team id and bundle id. */
  ios: z
    .array(
      z
        .string()
        .regex(
          /^[A-Z\d]+\.[\w.-]+$/,
          "must be a team id and a bundle id, such as ABCDE12345.com.example.app",
        ),
    )
    .default([]),
  android: z
    .array(
      z.strictObject({
        package: z
          .string()
          .regex(/^[a-z]\w*(\.[a-z]\w*)+$/i, "must be a package name, such as com.example.app"),
        /** The fingerprint of the signing certificate. An app with two certificates is listed twice. */
        sha256: z
          .string()
          .regex(
            /^[\da-f]{2}(:[\da-f]{2}){31}$/i,
            "must be 32 bytes in colon-separated hex, as keytool prints them",
          )
          .toUpperCase(),
      }),
    )
    .default([]),
});
