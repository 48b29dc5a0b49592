import type { Language } from "@keyfold/db";
import type { Config } from "../../../base/config/config";
import { after, dayMs, hourMs } from "../../../base/durations";
import { wordsIn } from "../../../base/languages/words";

type Settings = Config["retention"];
export type PeriodName = keyof Settings;

export const periodNames = Object.keys(wordsIn("en").periods) as [PeriodName, ...PeriodName[]];

interface Period {
  name: PeriodName;
  what: string;
  from: string;
  amount: number;
  unit: "hour" | "day";
}

const unitOf = (name: PeriodName): Period["unit"] => (name.endsWith("Hours") ? "hour" : "day");

export function listPeriods({ retention }: Config, language: Language | null = null): Period[] {
  return periodNames.map((name) => {
    const [what, from] = wordsIn(language).periods[name];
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
