import { fileURLToPath } from "node:url";

// This file in src/ and the bundle in dist/ are the same distance from the package's root.
const fromRoot = (path: string): string => fileURLToPath(new URL(`../../../${path}`, import.meta.url));

export const packageFile = fromRoot("package.json");
export const migrationsFolder = fromRoot("drizzle");
export const appFolders = {
  customer: fromRoot("apps/customer/dist"),
  operator: fromRoot("apps/operator/dist"),
};
