import type { Services } from "@keyfold/api";
import type { FastifyInstance } from "fastify";

/** Android's Credential Manager wants both. */
const androidRelations = [
  "delegate_permission/common.handle_all_urls",
  "delegate_permission/common.get_login_creds",
];

/** The files by which browsers and phones learn who else may use the RP ID's passkeys. */
export function serveWellKnown(app: FastifyInstance, { site, config }: Services): void {
  const { origins } = site.customer;
  const { ios, android } = config.nativeApps;

  if (origins.length > 1) {
    // Browsers read this file. Android apps are vouched for by assetlinks.json instead.
    const webOrigins = origins.filter((origin) => !origin.startsWith("android:"));
    app.get("/.well-known/webauthn", () => ({ origins: webOrigins }));
  }
  if (ios.length > 0)
    app.get("/.well-known/apple-app-site-association", () => ({ webcredentials: { apps: ios } }));
  if (android.length > 0) {
    const statements = android.map(({ package: name, sha256 }) => ({
      relation: androidRelations,
      target: { namespace: "android_app", package_name: name, sha256_cert_fingerprints: [sha256] },
    }));
    app.get("/.well-known/assetlinks.json", () => statements);
  }
}
