import type { Catalogue } from "../shape";

export const signIn: Catalogue["signIn"] = {
  title: "Anmelden",
  description: (app) => `Weiter zu ${app} mit Fingerabdruck, Gesichtserkennung oder Displaysperre.`,
  lostPasskey: "Passkey verloren?",
  noAccount: "Neu hier?",
  signUp: "Konto erstellen",
  alreadyEnrolled: "Für diese Adresse gibt es bereits ein Konto. Melden Sie sich mit dessen Passkey an.",
  resend: "Link erneut senden",
  recover: "Konto wiederherstellen",
  back: "Zurück zur Anmeldung",
};
