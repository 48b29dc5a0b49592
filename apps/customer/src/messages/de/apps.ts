import type { Catalogue } from "../shape";

export const apps: Catalogue["apps"] = {
  confirm: {
    title: "Bestätigen Sie, dass Sie es sind",
    description: "Die App, von der Sie kommen, fragt erneut nach Ihrem Passkey.",
    action: "Weiter mit Passkey",
    otherAccount: "Anderes Konto verwenden",
  },
  signOut: {
    title: "Abmelden?",
    description: (name) =>
      `Damit melden Sie sich auf diesem Gerät von ${name} und den damit verbundenen Apps ab.`,
    action: "Abmelden",
    stay: "Angemeldet bleiben",
  },
  problem: {
    title: "Das hat nicht funktioniert",
    code: "Wenn Sie Hilfe brauchen, nennen Sie diesen Code:",
    causes: {
      invalid_client:
        "Die App, von der Sie kommen, ist nicht registriert. Das kann nur ihr Anbieter beheben.",
      invalid_redirect_uri:
        "Die App wollte Sie an eine Adresse weiterleiten, die sie nicht registriert hat. Deshalb sind Sie noch hier.",
      temporarily_unavailable:
        "Die Anmeldung ist gerade nicht verfügbar. Kehren Sie zur App zurück und versuchen Sie es später erneut.",
      server_error:
        "Bei uns ist etwas schiefgelaufen. Kehren Sie zur App zurück und versuchen Sie es erneut.",
      invalid_request:
        "Der Link, über den Sie gekommen sind, ist beschädigt oder veraltet. Kehren Sie zur App zurück und versuchen Sie es erneut.",
    },
  },
};
