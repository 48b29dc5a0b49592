import type { mergeLetters as english, MergeFacts } from "../en/merge";
import { linkLasts, nothingToDo, time } from "./phrases";

const whichStays = ({ other, survives }: MergeFacts): string =>
  survives
    ? `Dieses Konto bleibt bestehen. Das Konto von ${other} wird geschlossen, seine Daten und Passkeys werden hierher übertragen.`
    : `Das Konto von ${other} bleibt bestehen. Dieses Konto wird geschlossen, seine Daten und Passkeys werden dorthin übertragen.`;

const neverAsked =
  "Der Support wird Sie nie nach einem Code für die Zusammenführung fragen. Lesen Sie ihn niemandem vor und leiten Sie ihn nicht weiter.";
const cancel = "Zusammenführung abbrechen";
const enter = "Codes eingeben";
const afterReversal =
  "Was seit der Zusammenführung erstellt wurde, bleibt bei dem Konto, das bestehen blieb. Was seitdem gelöscht wurde, bleibt gelöscht.";
const endings = {
  cancelled: "wurde abgebrochen",
  expired: "ist abgelaufen",
  failed: "konnte nicht durchgeführt werden",
};

export const mergeLetters: typeof english = {
  merge_code: ({ app, origin, link, code }, facts) => ({
    subject: `Ihr Code zum Zusammenführen zweier Konten bei ${app}`,
    paragraphs: [
      `Der Support hat begonnen, dieses Konto mit dem von ${facts.other} zusammenzuführen. ${whichStays(facts)}`,
      `Um zuzustimmen, melden Sie sich unter ${origin}/account/merge als ${facts.other} an und geben Sie den Code unten ein. Melden Sie sich danach mit dieser Adresse an und geben Sie den Code ein, der an die andere gesendet wurde.`,
      neverAsked,
    ],
    code,
    button: { label: enter, url: `${origin}/account/merge` },
    wayOut: { label: cancel, url: link },
    footnotes: [
      `Der Code gilt bis zum ${time(facts.until)} und ersetzt alle früheren, die hierher gesendet wurden.`,
      "Wenn Sie das nicht angefordert haben oder das andere Konto nicht Ihnen gehört, brechen Sie ab. Ohne beide Codes wird nichts zusammengeführt.",
    ],
  }),

  merge_reminder: ({ app, origin, link }, facts) => ({
    subject: `Die Zusammenführung Ihrer Konten bei ${app} steht noch aus`,
    paragraphs: [
      `Die Zusammenführung dieses Kontos mit dem von ${facts.other} ist nicht abgeschlossen. ${whichStays(facts)}`,
      `Geben Sie die Codes bis zum ${time(facts.until)} unter ${origin}/account/merge ein. Sonst verfällt die Zusammenführung, und nichts ändert sich.`,
      neverAsked,
    ],
    button: { label: enter, url: `${origin}/account/merge` },
    wayOut: { label: cancel, url: link },
  }),

  merge_swapped: ({ app, origin, link }, facts) => ({
    subject: `Die Zusammenführung Ihrer Konten bei ${app} hat die Richtung geändert`,
    paragraphs: [
      `Der Support hat geändert, welches Konto bestehen bleibt. ${whichStays(facts)}`,
      "Die Codes, die Sie erhalten haben, gelten weiterhin. Wenn Sie das so nicht wollten, brechen Sie ab.",
    ],
    button: { label: enter, url: `${origin}/account/merge` },
    wayOut: { label: cancel, url: link },
  }),

  merge_request_declined: ({ app, origin }) => ({
    subject: `Ihre Konten bei ${app} wurden nicht zusammengeführt`,
    paragraphs: [
      "Der Support hat Ihre Anfrage geprüft und keine Zusammenführung begonnen. Es hat sich nichts geändert.",
      "Prüfen Sie die E-Mail-Adresse Ihres anderen Kontos und fragen Sie erneut an, oder wenden Sie sich an den Support.",
    ],
    button: { label: "Erneut anfragen", url: `${origin}/account/merge` },
  }),

  merge_ended: ({ app }, { other, how }) => ({
    subject: `Ihre Konten bei ${app} wurden nicht zusammengeführt`,
    paragraphs: [
      `Die Zusammenführung dieses Kontos mit dem von ${other} ${endings[how]}. Beide Konten sind unverändert, und die Codes gelten nicht mehr.`,
      "Wenn Sie die Konten weiterhin zusammenführen möchten, wenden Sie sich an den Support.",
    ],
  }),

  merge_completed: ({ app, origin }, { other, survives, until }) => ({
    subject: `Ihre Konten bei ${app} wurden zusammengeführt`,
    paragraphs: [
      survives
        ? `Das Konto von ${other} wurde in dieses übernommen. Mit den Passkeys beider Konten melden Sie sich jetzt hier an.`
        : `Dieses Konto wurde in das von ${other} übernommen. Mit Ihren Passkeys melden Sie sich jetzt dort an, und E-Mails gehen an jene Adresse.`,
      `Wenn das ein Irrtum ist oder Sie das nicht waren, wenden Sie sich bis zum ${time(until)} an den Support. Bis dahin lässt es sich rückgängig machen.`,
    ],
    button: { label: "Anmelden", url: `${origin}/sign-in` },
  }),

  address_merged: ({ app, origin }) => ({
    subject: `Diese Adresse gehört zu einem zusammengeführten Konto bei ${app}`,
    paragraphs: [
      `Jemand wollte sich mit dieser Adresse bei ${app} registrieren. Das zugehörige Konto wurde in ein anderes übernommen, daher wurde kein neues erstellt.`,
      "Wenn Sie das waren, melden Sie sich mit einem Ihrer bisherigen Passkeys an. Der eben erstellte hat keine Funktion und kann gelöscht werden. Wenn das nicht gelingt oder Sie sich an keine Zusammenführung erinnern, wenden Sie sich an den Support.",
    ],
    button: { label: "Anmelden", url: `${origin}/sign-in` },
    footnotes: [nothingToDo],
  }),

  merge_reversal_notice: ({ app, link }, { other, until, formerAddress }) => ({
    subject: `Ihre Konten bei ${app} werden bald wieder getrennt`,
    paragraphs: [
      `Der Support hat beantragt, dieses Konto wieder vom Konto von ${other} zu trennen. Das geschieht am ${time(until)}, sofern keine der beiden Adressen widerspricht, oder früher, wenn beide bestätigen.`,
      `Jedes Konto erhält seine frühere Adresse, seine Daten und seine Passkeys zurück. ${afterReversal} Seitdem hinzugefügte Passkeys funktionieren dann nicht mehr, und alle Geräte werden abgemeldet.`,
      ...(formerAddress
        ? [
            `Dieses Konto erhält dann wieder seine frühere E-Mail-Adresse ${formerAddress} und verwendet diese hier nicht mehr. Sie können dem widersprechen.`,
          ]
        : []),
    ],
    button: {
      label: formerAddress ? "Prüfen und widersprechen" : "Bestätigen oder widersprechen",
      url: link,
    },
  }),

  merge_reversal_blocked: ({ app }, { other }) => ({
    subject: `Ihre Konten bei ${app} bleiben zusammengeführt`,
    paragraphs: [
      `Eine der beiden Adressen hat der Trennung dieses Kontos vom Konto von ${other} widersprochen. Es wurde nichts geändert.`,
      "Wenn Sie nicht widersprochen und die Zusammenführung nicht veranlasst haben, wenden Sie sich sofort an den Support.",
    ],
  }),

  merge_reversed: ({ app, origin }, { other, formerAddress }) => ({
    subject: `Ihre Konten bei ${app} sind wieder getrennt`,
    paragraphs: [
      `Die Zusammenführung dieses Kontos mit dem von ${other} wurde rückgängig gemacht. Melden Sie sich mit einem Passkey an, den dieses Konto vorher hatte.`,
      `${afterReversal} Seitdem hinzugefügte Passkeys funktionieren nicht mehr, und alle Geräte wurden abgemeldet.`,
      ...(formerAddress
        ? [
            `Dieses Konto verwendet diese E-Mail-Adresse nicht mehr, es sei denn, seine frühere Adresse ${formerAddress} gehört inzwischen zu einem anderen Konto. Wenn Sie das nicht erwartet haben, wenden Sie sich an den Support.`,
          ]
        : []),
    ],
    button: { label: "Anmelden", url: `${origin}/sign-in` },
  }),

  merge_reset_link: ({ app, origin, link, linkLifetime }) => ({
    subject: `Erstellen Sie einen neuen Passkey für Ihr Konto bei ${app}`,
    paragraphs: [
      "Seit der Trennung der Konten hat dieses Konto keinen Passkey. Mit diesem Link erstellen Sie einen.",
    ],
    button: { label: "Neuen Passkey erstellen", url: link },
    footnotes: [`${linkLasts(linkLifetime)} Danach erhalten Sie hier einen neuen: ${origin}/recover`],
  }),
};
