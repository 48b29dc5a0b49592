const days = new Intl.DateTimeFormat("en-GB", { day: "numeric", month: "short", timeZone: "UTC" });

export const formatDay = (date: Date): string => days.format(date);

export function formatMoney(amount: string | number, currency: string): string {
  return Number(amount).toLocaleString("en", { style: "currency", currency });
}
