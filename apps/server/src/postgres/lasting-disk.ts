import { realpathSync, statfsSync, statSync } from "node:fs";
import { tmpdir } from "node:os";
import { sep } from "node:path";
import type { Environment } from "../settings/environment";

/** Linux's numbers for file systems that go with the container or the power. */
const fleetingFileSystems = new Map([
  [0x794c7630, "it is in a container's own file system"],
  [0x01021994, "it is kept in memory"],
  [0x858458f6, "it is kept in memory"],
]);

/** Each of these platforms starts a release on a new disk, unless a volume is mounted. */
const platformVariables = {
  DYNO: "Heroku",
  RENDER: "Render",
  FLY_APP_NAME: "Fly.io",
  RAILWAY_PROJECT_ID: "Railway",
  K_SERVICE: "Cloud Run",
  AWS_EXECUTION_ENV: "AWS",
  KUBERNETES_SERVICE_HOST: "Kubernetes",
};

/** The sign, if there is one, that this folder will not be there after a restart or the next release. */
export function whyDiskMayNotLast(folder: string, env: Environment = process.env): string | undefined {
  const platform = Object.entries(platformVariables).find(([variable]) => env[variable])?.[1];
  const isVolume = statSync(folder).dev !== statSync(sep).dev;
  // Heroku has no volumes.
  if (platform && (!isVolume || platform === "Heroku"))
    return `${platform} replaces this disk with each release`;
  if (realpathSync(folder).startsWith(realpathSync(tmpdir()) + sep)) return "it is in the temporary folder";
  return process.platform === "linux" ? fleetingFileSystems.get(statfsSync(folder).type) : undefined;
}
