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

export interface About {
  title: string;
  heldBy: string;
  /** The items under each heading. */
  sections: Record<string, string[]>;
}

/** The name of one of Keyfold's own files is translated. The operator's labels stay as they are. */
export function labelOf({ path, label }: { path: string; label: string }, language: Language): string {
  const ownLabels: Partial<Record<string, string>> = wordsIn(language).files;
  return ownLabels[path] ?? label;
}

/** What Art. 15(1) asks for beside the data. */
export function describeExport({ config, clock, site }: Services, language: Language): About {
  const { controller, contact, purposes, recipients, periods, tables } = describePrivacy(config, language);
  const words = wordsIn(language).about;
  const sections: Record<string, string[]> = {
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
  const heldBy = words.heldBy(controller, timeInWords(clock.now().toISOString(), language));
  return { title: words.title(config.appName), heldBy, sections };
}

/** That as plain text, with the list of files. */
export function aboutPage(
  about: About,
  files: { path: string; label: string; rows: number }[],
  language: Language,
): string {
  const words = wordsIn(language).about;
  const contents = files.map((file) =>
    words.entry(labelOf(file, language), words.file(file.path, file.rows)),
  );
  const lines = [
    about.title,
    about.heldBy,
    ...Object.entries({ [words.contents]: contents, ...about.sections }).flatMap(([title, items]) => [
      "",
      title,
      "-".repeat(title.length),
      ...items.map((item) => `* ${item}`),
    ]),
  ];
  return `${lines.join("\r\n")}\r\n`;
}
