/** The paths that are never one of an app's pages. `npm run dev` passes these from Vite to the server. */
export const serverPaths =
  /^\/(api|trpc|oidc|assets|branding|inbox|healthz|readyz|metrics|\.well-known)([/.?]|$)/;
