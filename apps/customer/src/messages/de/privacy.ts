import type { Catalogue } from "../shape";

export const privacy: Catalogue["privacy"] = {
  title: "Datenschutz",
  description:
    "Laden Sie Ihre Daten herunter, sehen Sie, wie lange wir sie aufbewahren, oder löschen Sie Ihr Konto.",
  export: {
    title: "Ihre Daten herunterladen",
    description: "Eine ZIP-Datei mit Ihren Daten als JSON und als CSV für Tabellenkalkulationen.",
    request: "Kopie anfordern",
    list: "Kopien Ihrer Daten",
    copy: (date) => `Kopie vom ${date}`,
    building: "Ihre Kopie wird erstellt",
    willMail: "Sie können diese Seite verlassen. Wir senden Ihnen eine E-Mail, sobald die Kopie fertig ist.",
    ready: "Fertig",
    isReady: "Ihre Kopie steht zum Download bereit.",
    deleted: (when) => `Löschung: ${when}`,
    download: "Herunterladen",
    downloadOf: (copy) => `${copy} herunterladen`,
    failed:
      "Diese Kopie konnte nicht erstellt werden. Unser Team ist informiert, und Sie können eine neue anfordern.",
  },
  retention: {
    title: "Wie lange wir Daten aufbewahren",
    account: "Ihr Profil und Ihre Passkeys",
    whileAccount: "Solange Sie ein Konto haben",
    thenDetached: "Solange Sie ein Konto haben, danach ohne Bezug zu Ihnen",
  },
  use: {
    title: "Wie wir Ihre Daten verwenden",
    controller: "Verantwortlich",
    purposes: "Zweck",
    recipients: "Empfänger",
    contact: "Fragen",
  },
  erase: {
    title: "Konto löschen",
    description: (length: string): string =>
      `Es wird sofort geschlossen und ${length} später endgültig gelöscht.`,
    button: "Konto löschen …",
    dialog: "Ihr Konto löschen?",
    now: { title: "Sofort", body: "Ihr Konto wird geschlossen, und alle Geräte werden abgemeldet." },
    until: {
      title: (date) => `Bis zum ${date}`,
      body: "Sie können die Löschung mit dem Link aus unserer E-Mail und einem Ihrer Passkeys abbrechen.",
    },
    goes: {
      title: "Danach endgültig gelöscht",
      own: "Ihr Profil, Ihre Passkeys, Geräte und Kopien Ihrer Daten",
    },
    stays: {
      title: "Was bleibt",
      history: (length: string): string =>
        `Der Aktivitätsverlauf, ohne Angaben zu Ihrer Person, ${length} lang`,
      detached: (label) => `${label}, ohne Bezug zu Ihnen`,
      kept: (label, reason) => `${label}: ${reason}`,
    },
    downloadFirst: "Sobald das Konto geschlossen ist, können Sie Ihre Daten nicht mehr herunterladen.",
    word: "löschen",
    typeWord: (word) => `Geben Sie zur Bestätigung „${word}“ ein`,
    action: "Mein Konto löschen",
  },
  closed: {
    title: "Ihr Konto ist geschlossen",
    erasedOn: (date) => `Es wird am ${date} endgültig gelöscht.`,
    howToCancel: "Wenn Sie es sich vorher anders überlegen, verwenden Sie den Link aus unserer E-Mail.",
  },
  cancel: {
    title: "Konto behalten",
    description:
      "Bestätigen Sie mit einem Ihrer Passkeys, um die Löschung abzubrechen. Es wurde noch nichts gelöscht.",
    action: "Löschung abbrechen",
    done: {
      title: "Ihr Konto ist wieder da",
      description: "Es wird nicht gelöscht. Melden Sie sich an, um fortzufahren.",
    },
    dead: "Die Löschung wurde bereits abgebrochen, oder das Konto ist gelöscht. Trifft beides nicht zu, wenden Sie sich an den Support.",
    noPasskey: "Kein Passkey? Wenden Sie sich vor dem in der E-Mail genannten Datum an den Support.",
  },
};
