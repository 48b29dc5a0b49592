import type { Catalogue } from "../shape";

export const signUp: Catalogue["signUp"] = {
  title: "Konto erstellen",
  description:
    "Es gibt kein Passwort. Sie melden sich per Fingerabdruck, Gesichtserkennung oder Displaysperre an.",
  email: "E-Mail-Adresse",
  allowlistHint: "Die Registrierung ist nur mit freigegebenen Adressen möglich.",
  action: "Konto mit Passkey erstellen",
  haveAccount: "Sie haben schon ein Konto?",
  signIn: "Anmelden",
  invite: {
    title: "Registrierung nur mit Einladung",
    description: (app) => `Wenn Sie zu ${app} eingeladen wurden, öffnen Sie den Link in Ihrer Einladung.`,
  },
  closed: {
    title: "Die Registrierung ist geschlossen",
    description: (app) => `Bei ${app} können derzeit keine neuen Konten erstellt werden.`,
  },
};
