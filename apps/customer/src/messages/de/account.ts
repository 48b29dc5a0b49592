import type { Catalogue } from "../shape";

export const account: Catalogue["account"] = {
  navigation: "Konto",
  menu: "Kontomenü",
  signOut: "Abmelden",
  goToAccount: "Zu Ihrem Konto",
  continueTo: (app) => `Weiter zu ${app}`,
  backTo: (app) => `Zurück zu ${app}`,
  newDevice: "Neues Gerät?",
  help: {
    label: "Hilfe",
    privacy: "Datenschutzerklärung",
    terms: "Nutzungsbedingungen",
  },
  restriction: {
    title: "Einige Änderungen sind vorübergehend gesperrt",
    onHold: (until) => `Gesperrt bis zum ${until}.`,
    body: (until) =>
      `Dieses Konto wurde kürzlich wiederhergestellt. Zu seinem Schutz können Sie bis zum ${until} weder die E-Mail-Adresse ändern noch Daten exportieren oder das Konto löschen oder zusammenführen.`,
  },
};
