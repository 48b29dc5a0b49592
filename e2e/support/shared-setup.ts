import type { FoundBrowser } from "./find-browser";

interface SharedSetup {
  browser: FoundBrowser;
  adminUrl: string;
  template: string;
}

/** Workers are processes of their own, and inherit the environment that the global setup leaves. */
export function shareWithWorkers(setup: SharedSetup): void {
  process.env.KEYFOLD_E2E = JSON.stringify(setup);
}

export function sharedSetup(): SharedSetup {
  if (!process.env.KEYFOLD_E2E) throw new Error("Run the journeys with `playwright test -c e2e`.");
  return JSON.parse(process.env.KEYFOLD_E2E) as SharedSetup;
}
