import { configSchema, teamCommands } from "@keyfold/api";
import { fillDemo } from "@keyfold/api/demo";
import { addSampleRows } from "@keyfold/example";
import type { Setup } from "../installation";
import { startThrowawayPostgres } from "../postgres/throwaway-postgres";
import { startWithExample } from "./start-with-example";

const dayInMinutes = 24 * 60;

/** The lockout lasts for as long as anyone will be looking. */
const config = configSchema.parse({
  limits: { lockout: { lockMinutes: dayInMinutes } },
});

/** Starts a filled Keyfold and the example app in a temporary folder, which closing the resources deletes. */
export async function startDemo(
  setup: Omit<Setup, "config">,
  exampleUrl: string,
  signal: AbortSignal,
): Promise<{ enrolmentUrl: string; dataDir: string }> {
  const postgres = await startThrowawayPostgres();
  setup.resources.add(() => postgres.stop());
  const { url: databaseUrl, dataDir } = postgres;
  const settings = { ...setup.settings, databaseUrl, dataDir };

  const { services } = await startWithExample({ ...setup, settings, config }, exampleUrl, (empty) =>
    fillDemo(empty, (userId, now) => addSampleRows(empty.db.$client, userId, now), signal),
  );
  const visitor = { email: "you@team.example", name: "Demo Operator", role: "superadmin" };
  return { enrolmentUrl: (await teamCommands.invite(services, visitor)).url, dataDir };
}
