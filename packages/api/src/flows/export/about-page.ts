import { timeInWords } from "../../core/mail/letter";
import { describePrivacy, type PrivacyNotice } from "../../core/retention/privacy-notice";
import type { Services } from "../../core/services";

const count = (amount: number, unit: string): string =>
  `${amount.toLocaleString("en-GB")} ${unit}${amount === 1 ? "" : "s"}`;

function fateOf({ label, erase, reason, days }: PrivacyNotice["tables"][number]): string {
  const period = days ? `kept for ${count(days, "day")}` : "kept while you have an account";
  const onErasure = {
    delete: "deleted",
    detach: "kept with no link to you",
    keep: `kept, for this reason: ${reason}`,
  };
  return `${label}: ${period}. If you erase your account: ${onErasure[erase]}`;
}

/** The plain page that Art. 15(1) asks for beside the data. */
export function aboutPage(
  { config, clock, site }: Services,
  files: { path: string; label: string; rows: number }[],
): string {
  const { controller, contact, purposes, recipients, periods, tables } = describePrivacy(config);
  const account = `${site.customer.origins[0]}/account`;
  const sections: Record<string, string[]> = {
    "What is here": files.map(
      ({ path, label, rows }) => `${label}: ${path}.json and ${path}.csv, ${count(rows, "row")}`,
    ),
    "How to read it": [
      "The JSON files hold exact values. Decimals and large whole numbers are in quotes, so that no program rounds them.",
      "Times that end in Z are in UTC. Binary values are in Base64.",
      "The CSV files hold the same rows for a spreadsheet. An apostrophe comes before text that would run as a formula.",
      "Where a row names another person's account, that value is left empty.",
    ],
    "Why we hold it": purposes,
    "Where it comes from": [
      "From you and your devices, from your use of the service, or from whoever invited you or set up your account.",
    ],
    "Who receives it": recipients,
    "How long we keep it": [
      "Your profile and passkeys: while you have an account",
      ...periods.map(({ what, amount, unit, from }) => `${what}: ${count(amount, unit)} ${from}`),
      ...tables.map(fateOf),
    ],
    "Your rights": [
      `You can correct your name and address at ${account}`,
      `You can get a new copy of your data, or erase your account, at ${account}/privacy`,
      "You can take this copy to another service.",
      `You can ask us to restrict the use of your data, or object to it${contact ? `: ${contact}` : "."}`,
      "You can complain to the data protection authority where you live or work.",
    ],
  };
  const lines = [
    `Your ${config.appName} data`,
    `As held by ${controller} on ${timeInWords(clock.now().toISOString())}.`,
    ...Object.entries(sections).flatMap(([title, items]) => [
      "",
      title,
      "-".repeat(title.length),
      ...items.map((item) => `* ${item}`),
    ]),
  ];
  return `${lines.join("\r\n")}\r\n`;
}
