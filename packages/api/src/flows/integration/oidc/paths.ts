export const oidcPaths = {
  authorization: "/oidc/authorize",
  token: "/oidc/token",
  userinfo: "/oidc/userinfo",
  revocation: "/oidc/revoke",
  introspection: "/oidc/introspect",
  device_authorization: "/oidc/device",
  registration: "/oidc/register",
  end_session: "/oidc/logout",
  jwks: "/oidc/jwks",
} as const;

export const discoveryPaths = [
  "/.well-known/openid-configuration",
  "/.well-known/oauth-authorization-server",
];

/** Where a browser comes back to, with its ticket as the rest of the path. */
export const resumePath = "/oidc/resume/";

/** The customer app's page for a device's code. oidc-provider's own would need a session of its own. */
export const devicePage = "/device";
