import type { Catalogue } from "../shape";

export const apps: Catalogue["apps"] = {
  title: "Apps",
  scopes: {
    openid: "Die ID Ihres Kontos",
    email: "Ihre E-Mail-Adresse",
    profile: "Ihr Name und Ihr Profil",
    groups: "Ihre Gruppen",
  },
  consent: {
    title: (name) => `Darf ${name} Ihr Konto verwenden?`,
    description: "Fahren Sie nur fort, wenn Sie diese Anmeldung gerade selbst begonnen haben.",
    unverified: "Diese App hat sich selbst registriert. Niemand hat ihren Namen oder ihren Anbieter geprüft.",
    gets: "Die App erhält",
    resource: (resource) => `Zugriff auf ${resource} in Ihrem Namen`,
    offline: (days) => `Zugriff für ${days} ${days === 1 ? "Tag" : "Tage"}, auch nach Ihrer Abmeldung`,
    returnsTo: "Sie werden weitergeleitet zu",
    allow: "Erlauben",
    deny: "Ablehnen",
    returning: (name) => `Zurück zu ${name}`,
    mayClose: "Falls diese Seite geöffnet bleibt, können Sie sie schließen.",
  },
  noAccess: {
    title: "Sie haben keinen Zugriff",
    description: (name) =>
      `Nur Mitglieder bestimmter Gruppen können ${name} verwenden. Ihr Konto gehört keiner davon an.`,
    ask: "Zugriff erhalten Sie bei",
    askAnyone: (name) => `Wenden Sie sich an die Betreiber von ${name}, um Zugriff zu erhalten.`,
    back: "Zurück zur App",
  },
  device: {
    title: "Gerät verbinden",
    description: "Geben Sie den Code ein, den Ihr Gerät oder Ihre Kommandozeile anzeigt.",
    code: "Code",
    action: "Weiter",
    wrongCode:
      "Dieser Code ist falsch, abgelaufen oder wurde bereits verwendet. Prüfen Sie den Code auf Ihrem Gerät.",
    compare: "Prüfen Sie, ob Ihr Gerät diesen Code anzeigt.",
    warning:
      "Wenn Ihnen jemand diesen Code oder Link geschickt hat, wählen Sie „Ablehnen“. Diese Person wäre sonst mit Ihrem Konto angemeldet.",
    allowed: {
      title: "Ihr Gerät ist verbunden",
      description: "Sie können diese Seite schließen und zu Ihrem Gerät zurückkehren.",
    },
    denied: {
      title: "Das Gerät wurde nicht verbunden",
      description: "Es hat keinen Zugriff auf Ihr Konto. Sie können diese Seite schließen.",
    },
  },
  connected: {
    description: "Die Apps, bei denen Sie mit diesem Konto angemeldet sind.",
    none: "Keine Apps verbunden",
    unverified: "Nicht geprüft",
    lastUsed: (when) => `Zuletzt verwendet: ${when}`,
    until: (date) => `Bleibt angemeldet bis ${date}`,
    whileSignedIn: "Endet mit Ihrer Abmeldung",
    button: "Trennen",
    buttonFor: (name) => `${name} trennen`,
    question: (name) => `${name} trennen?`,
    effect:
      "Die App verliert auf allen Ihren Geräten den Zugriff auf Ihr Konto. Sie behält die Daten, die sie bereits hat, und zeigt die Abmeldung möglicherweise erst später an.",
    done: (name) => `${name} wurde getrennt.`,
  },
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
