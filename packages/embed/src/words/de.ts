import type { Words } from "./en";

export const germanWords: Words = {
  signIn: {
    title: "Anmelden",
    description: (app) => `Weiter zu ${app} mit Fingerabdruck, Gesichtserkennung oder Displaysperre.`,
    lostPasskey: "Passkey verloren?",
    noAccount: "Neu hier?",
    signUp: "Konto erstellen",
    alreadyEnrolled: "Für diese Adresse gibt es bereits ein Konto. Melden Sie sich mit dessen Passkey an.",
    resend: "Link erneut senden",
    recover: "Konto wiederherstellen",
    back: "Zurück zur Anmeldung",
    action: "Mit Passkey anmelden",
    email: "E-Mail-Adresse",
    emailHint: "Optional. Gespeicherte Passkeys erscheinen hier.",
    review: "Ansehen, was passiert ist",
    contactSupport: "Support kontaktieren",
  },
  signUp: {
    name: "Name",
    title: "Konto erstellen",
    description:
      "Es gibt kein Passwort. Sie melden sich per Fingerabdruck, Gesichtserkennung oder Displaysperre an.",
    email: "E-Mail-Adresse",
    allowlistHint: "Die Registrierung ist nur mit freigegebenen Adressen möglich.",
    action: "Konto mit Passkey erstellen",
    terms: {
      before: "Wenn Sie ein Konto erstellen, akzeptieren Sie die ",
      link: "Nutzungsbedingungen",
      after: ".",
    },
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
  },
  checkEmail: {
    title: "Prüfen Sie Ihr Postfach",
    sent: "Schließen Sie die Registrierung über den Link in unserer E-Mail ab. Sie ging an:",
    comeBack: "Kehren Sie danach hierher zurück und melden Sie sich an.",
    openInbox: "Lokales Postfach öffnen",
  },
  user: {
    menu: "Kontomenü",
    signedInAs: "Angemeldet als",
    carryOn: "Weiter",
    manage: "Konto verwalten",
    signOut: "Abmelden",
  },
  field: {
    required: "Füllen Sie dieses Feld aus.",
    email: "Geben Sie eine Adresse wie name@example.com ein.",
    invalid: "Diese Eingabe ist leer, zu lang oder enthält unzulässige Zeichen.",
  },
  requestIdLabel: "Anfrage-ID",
  retryAt: (when) => `Sie können es ${when} erneut versuchen.`,
  failures: {
    cancelled:
      "Die Passkey-Abfrage wurde geschlossen oder ist abgelaufen. Versuchen Sie es erneut, wenn Sie bereit sind. Ein Sicherheitsschlüssel braucht eine PIN.",
    already_registered:
      "Auf diesem Gerät gibt es bereits einen Passkey für Ihr Konto. Verwenden Sie ein anderes Gerät oder einen Sicherheitsschlüssel.",
    unsupported:
      "Dieser Browser unterstützt keine Passkeys. Aktualisieren Sie ihn oder öffnen Sie die Seite in einem anderen.",
    unsuitable_authenticator:
      "Dieses Gerät oder dieser Schlüssel kann keinen Passkey speichern. Dafür ist eine Displaysperre, eine PIN oder ein Fingerabdruck nötig.",
    no_pin:
      "Ihr Gerät oder Sicherheitsschlüssel hat nicht geprüft, wer Sie sind. Richten Sie darauf eine PIN, einen Fingerabdruck oder eine Displaysperre ein und versuchen Sie es erneut.",
    in_app_browser:
      "In dieser App funktionieren Passkeys möglicherweise nicht. Öffnen Sie die Seite über das Menü der App in Safari, Chrome oder einem anderen Browser.",
    wrong_site:
      "Unter dieser Adresse funktionieren Passkeys nicht. Öffnen Sie die Website unter ihrer üblichen Adresse.",
    authenticator_error:
      "Ihr Gerät konnte die Passkey-Anfrage nicht abschließen. Versuchen Sie es erneut oder verwenden Sie ein anderes Gerät.",
    cookies_blocked:
      "Dieser Browser blockiert das Cookie, das zur Anmeldung nötig ist. Erlauben Sie Cookies für diese Website und versuchen Sie es erneut.",
    offline: "Der Server ist nicht erreichbar. Prüfen Sie Ihre Verbindung und versuchen Sie es erneut.",
    unexpected: "Etwas ist schiefgelaufen. Versuchen Sie es erneut.",
  },
  reasons: {
    invalid_input: "Eine Ihrer Eingaben ist ungültig. Prüfen Sie sie und versuchen Sie es erneut.",
    origin_not_allowed:
      "Unter dieser Adresse funktioniert das nicht. Öffnen Sie die Website unter ihrer üblichen Adresse.",
    rate_limited: "Es gab zu viele Versuche.",
    internal_error:
      "Bei uns ist etwas schiefgelaufen. Versuchen Sie es erneut und nennen Sie die Anfrage-ID, wenn Sie sich an den Support wenden.",
    unavailable: "Der Dienst ist gerade nicht verfügbar. Versuchen Sie es gleich noch einmal.",
    invalid_challenge: "Die Passkey-Anfrage ist abgelaufen. Versuchen Sie es erneut.",
    invalid_passkey:
      "Dieser Passkey kann hier nicht verwendet werden. Versuchen Sie es mit einem anderen Gerät oder Passwortmanager.",
    unknown_passkey:
      "Dieser Passkey gehört hier zu keinem Konto. Versuchen Sie einen anderen oder stellen Sie Ihr Konto wieder her.",
    passkey_rejected:
      "Der Passkey konnte nicht überprüft werden. Versuchen Sie es erneut oder verwenden Sie einen anderen.",
    email_not_verified:
      "Bestätigen Sie vor der Anmeldung Ihre E-Mail-Adresse. Den Link finden Sie in unserer E-Mail.",
    account_suspended: "Dieses Konto ist deaktiviert. Näheres erfahren Sie beim Support.",
    erasure_pending:
      "Dieses Konto ist geschlossen und wird gelöscht. Mit dem Link aus unserer E-Mail können Sie das noch abbrechen.",
    recovery_pending:
      "Für eine Wiederherstellung dieses Kontos läuft bereits die Wartezeit. Danach funktioniert der neue Passkey.",
    signup_closed: "Die Registrierung ist geschlossen.",
    invitation_required: "Die Registrierung ist nur mit Einladung möglich.",
    signup_not_allowed:
      "Mit dieser Adresse ist keine Registrierung möglich. Wenn Sie eine geschäftliche Adresse haben, versuchen Sie es damit.",
    passkey_already_registered:
      "Dieser Passkey ist bereits registriert. Verwenden Sie ein anderes Gerät oder einen Sicherheitsschlüssel.",
    locked_out: "Nach zu vielen Fehlversuchen ist dies vorübergehend gesperrt.",
    auth_disabled:
      "Die Anmeldung ist vorübergehend abgeschaltet. Ihr Konto ist unverändert. Versuchen Sie es später erneut.",
  },
};
