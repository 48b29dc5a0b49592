import type { Language } from "@keyfold/db";
import { amountInWords, timeInWords } from "../../../base/languages/format";
import { wordsIn } from "../../../base/languages/words";
import { describePrivacy, type PrivacyNotice } from "../retention/privacy-notice";
import type { Services } from "../../../base/services";

function fateOf({ label, erase, reason, days }: PrivacyNotice["tables"][number], language: Language): string {
  const { entry, fates, keptFor, keptWithAccount, onErasure } = wordsIn(language).about;
  const period = days ? keptFor(amountInWords(days, "day", language)) : keptWithAccount;
  const fate = erase === "keep" ? entry(fates.keep, reason ?? "") : fates[erase];
  return `${entry(label, period)}. ${entry(onErasure, fate)}`;
}

/** The plain page that Art. 15(1) asks for beside the data. */
export function aboutPage(
  { config, clock, site }: Services,
  files: { path: string; label: string; rows: number }[],
  language: Language,
): string {
  const { controller, contact, purposes, recipients, periods, tables } = describePrivacy(config, language);
  const words = wordsIn(language).about;
  const ownLabels: Partial<Record<string, string>> = wordsIn(language).files;
  const sections: Record<string, string[]> = {
    [words.contents]: files.map(({ path, label, rows }) =>
      words.entry(ownLabels[path] ?? label, words.file(path, rows)),
    ),
    [words.reading]: words.formats,
    [words.why]: purposes,
    [words.whence]: [words.sources],
    [words.who]: recipients,
    [words.howLong]: [
      words.account,
      ...periods.map(({ what, amount, unit, from }) =>
        words.entry(what, `${amountInWords(amount, unit, language)} ${from}`),
      ),
      ...tables.map((table) => fateOf(table, language)),
    ],
    [words.rights]: words.yourRights(`${site.customer.origins[0]}/account`, contact),
  };
  const lines = [
    words.title(config.appName),
    words.heldBy(controller, timeInWords(clock.now().toISOString(), language)),
    ...Object.entries(sections).flatMap(([title, items]) => [
      "",
      title,
      "-".repeat(title.length),
      ...items.map((item) => `* ${item}`),
    ]),
  ];
  return `${lines.join("\r\n")}\r\n`;
}
