import type { Catalogue } from "../shape";

export const profile: Catalogue["profile"] = {
  title: "Profil",
  description: (app) => `Ihre Angaben bei ${app}.`,
  name: "Name",
  email: "E-Mail-Adresse",
  verified: "Bestätigt",
  accountId: "Konto-ID",
  accountIdInSentence: "Konto-ID",
  language: {
    label: "Sprache der E-Mails",
    edit: "Sprache der E-Mails ändern",
    description: "Diese Seiten richten sich nach der Sprache Ihres Browsers.",
    action: "Sprache speichern",
    done: "Die Sprache Ihrer E-Mails wurde geändert.",
  },
  editName: {
    button: "Bearbeiten",
    label: "Namen bearbeiten",
    title: "Namen bearbeiten",
    action: "Namen speichern",
    done: "Ihr Name wurde geändert.",
  },
  changeEmail: {
    button: "Ändern",
    title: "E-Mail-Adresse ändern",
    description: "Wir senden einen Link an die neue Adresse. Erst wenn Sie ihn verwenden, ändert sich etwas.",
    label: "Neue E-Mail-Adresse",
    isCurrent: "Das ist bereits Ihre Adresse.",
    action: "Link senden",
  },
  pendingEmail: {
    title: "Bestätigen Sie Ihre neue Adresse",
    body: (email) => `Wir haben eine E-Mail an ${email} gesendet.`,
    expires: (when) => `Der Link läuft ${when} ab.`,
    withdraw: "Bisherige Adresse behalten",
  },
  emailChanged: {
    title: "E-Mail-Adresse geändert",
    description: (email) => `Ihr Konto verwendet jetzt ${email}. Wir haben Ihre alte Adresse benachrichtigt.`,
  },
};
