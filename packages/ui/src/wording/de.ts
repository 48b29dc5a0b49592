import type { UiWording } from "./wording";

export const germanWording: UiWording = {
  cancel: "Abbrechen",
  close: "Schließen",
  retry: "Erneut versuchen",
  loading: "Wird geladen",
  skipToContent: "Zum Inhalt springen",
  copy: (what) => `${what} kopieren`,
  copied: "Kopiert",
  copyFailed: "Kopieren nicht möglich. Markieren Sie den Text und kopieren Sie ihn selbst.",
  justNow: "gerade eben",
  requestId: "Anfrage-ID",
  requestIdLabel: "Anfrage-ID",
  loadFailed: "Das konnte nicht geladen werden",
  retryAt: (when) => `Sie können es ${when} erneut versuchen.`,
  notFound: {
    title: "Seite nicht gefunden",
    body: "Die Adresse enthält vielleicht einen Tippfehler, oder die Seite wurde verschoben.",
  },
  field: {
    required: "Füllen Sie dieses Feld aus.",
    unticked: "Setzen Sie hier ein Häkchen, um fortzufahren.",
    email: "Geben Sie eine Adresse wie name@example.com ein.",
    invalid: "Diese Eingabe ist leer, zu lang oder enthält unzulässige Zeichen.",
  },
  table: {
    noMatch: "Keine Treffer",
    noMatchHint: "Prüfen Sie die Schreibweise oder verwenden Sie weniger Wörter und Filter.",
    clearFilters: "Suche zurücksetzen",
    previous: "Zurück",
    next: "Weiter",
    page: (page) => `Seite ${page}`,
  },
  signIn: {
    action: "Mit Passkey anmelden",
    email: "E-Mail-Adresse",
    emailHint: "Optional. Gespeicherte Passkeys erscheinen hier.",
  },
  stepUp: {
    title: "Bestätigen Sie, dass Sie es sind",
    body: "Dies ist eine sensible Aktion. Verwenden Sie Ihren Passkey, dann geht es automatisch weiter.",
    action: "Passkey verwenden",
  },
  failures: {
    cancelled:
      "Die Passkey-Abfrage wurde geschlossen oder ist abgelaufen. Versuchen Sie es erneut, wenn Sie bereit sind.",
    already_registered:
      "Auf diesem Gerät gibt es bereits einen Passkey für Ihr Konto. Verwenden Sie ein anderes Gerät oder einen Sicherheitsschlüssel.",
    unsupported:
      "Dieser Browser unterstützt keine Passkeys. Aktualisieren Sie ihn oder öffnen Sie die Seite in einem anderen.",
    unsuitable_authenticator:
      "Dieses Gerät oder dieser Schlüssel kann keinen Passkey speichern. Dafür ist eine Displaysperre, eine PIN oder ein Fingerabdruck nötig.",
    wrong_site:
      "Unter dieser Adresse funktionieren Passkeys nicht. Öffnen Sie die Website unter ihrer üblichen Adresse.",
    authenticator_error:
      "Ihr Gerät konnte die Passkey-Anfrage nicht abschließen. Versuchen Sie es erneut oder verwenden Sie ein anderes Gerät.",
    offline: "Der Server ist nicht erreichbar. Prüfen Sie Ihre Verbindung und versuchen Sie es erneut.",
    unexpected: "Etwas ist schiefgelaufen. Versuchen Sie es erneut.",
  },
};
