import type { Config } from "../config";
import { after, dayMs, hourMs } from "../durations";

type Settings = Config["retention"];
export type PeriodName = keyof Settings;

/** What each period covers, and what it counts from. The jobs, the privacy page and each export all read this table. */
const wording: Record<PeriodName, [what: string, from: string]> = {
  auditDays: ["Activity history", "after the event"],
  sessionDays: ["Devices that were signed in", "after the session ends"],
  exportDays: ["Copies of your data", "after the copy is ready"],
  tokenHours: ["Links sent by mail", "after the link expires"],
  unverifiedDays: ["Sign-ups that were never verified", "after the sign-up"],
  invitationDays: ["Invitations that were never accepted", "after they were last sent"],
  erasureDays: ["An account that you asked to erase", "after the request"],
  mergedDays: ["An account merged into another", "after the merge"],
  mailDays: ["The record of mail sent to you", "after it is sent"],
  retiredPasskeyDays: ["A fingerprint of each removed passkey", "after its removal"],
  alertDays: ["Security alerts", "after they are dealt with"],
  requestDays: ["The record of a privacy request", "after it is met"],
};

export const periodNames = Object.keys(wording) as [PeriodName, ...PeriodName[]];

export interface Period {
  name: PeriodName;
  what: string;
  from: string;
  amount: number;
  unit: "hour" | "day";
}

const unitOf = (name: PeriodName): Period["unit"] => (name.endsWith("Hours") ? "hour" : "day");

export function listPeriods({ retention }: Config): Period[] {
  return periodNames.map((name) => {
    const [what, from] = wording[name];
    return { name, what, from, amount: retention[name], unit: unitOf(name) };
  });
}

export function periodMs({ retention }: Config, name: PeriodName): number {
  return retention[name] * (unitOf(name) === "hour" ? hourMs : dayMs);
}

/** Whatever began its period at this time or earlier is due. */
export function retentionCutoff(config: Config, name: PeriodName, now: Date): Date {
  return after(now, -periodMs(config, name));
}
