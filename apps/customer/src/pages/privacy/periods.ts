import type { Outputs } from "../../api";

export type PrivacyNotice = Outputs["gdpr"]["retention"];
type Length = Pick<PrivacyNotice["periods"][number], "amount" | "unit">;

/** "30 days", or "2 years" for a whole number of them. */
export function formatLength({ amount, unit }: Length, locale: string): string {
  const inYears = unit === "day" && amount % 365 === 0;
  const format = new Intl.NumberFormat(locale, {
    style: "unit",
    unit: inYears ? "year" : unit,
    unitDisplay: "long",
  });
  return format.format(inYears ? amount / 365 : amount);
}

export function periodOf(
  { periods }: PrivacyNotice,
  wanted: PrivacyNotice["periods"][number]["name"],
): Length {
  const period = periods.find(({ name }) => name === wanted);
  if (!period) throw new Error(`The server names no period ${wanted}`);
  return period;
}
