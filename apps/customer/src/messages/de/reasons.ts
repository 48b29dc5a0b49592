import type { Catalogue } from "../shape";

export const reasons: Catalogue["reasons"] = {
  invalid_input: "Eine Ihrer Eingaben ist ungültig. Prüfen Sie sie und versuchen Sie es erneut.",
  unauthenticated: "Sie wurden abgemeldet. Melden Sie sich an, um fortzufahren.",
  forbidden: "Dazu sind Sie nicht berechtigt.",
  origin_not_allowed:
    "Unter dieser Adresse funktioniert das nicht. Öffnen Sie die Website unter ihrer üblichen Adresse.",
  step_up_required: "Es wurde nichts geändert, weil Sie nicht mit Ihrem Passkey bestätigt haben.",
  not_found: "Das gibt es nicht mehr. Vielleicht wurde es auf einem anderen Gerät entfernt.",
  payload_too_large: "Das ist zu viel auf einmal.",
  rate_limited: "Es gab zu viele Versuche.",
  internal_error:
    "Bei uns ist etwas schiefgelaufen. Versuchen Sie es erneut und nennen Sie die Anfrage-ID, wenn Sie sich an den Support wenden.",
  unavailable: "Der Dienst ist gerade nicht verfügbar. Versuchen Sie es gleich noch einmal.",
  invalid_challenge: "Die Passkey-Anfrage ist abgelaufen. Versuchen Sie es erneut.",
  invalid_passkey:
    "Dieser Passkey kann hier nicht verwendet werden. Versuchen Sie es mit einem anderen Gerät oder Passwortmanager.",
  invalid_token: "Dieser Link ist abgelaufen oder wurde bereits verwendet.",
  unknown_passkey:
    "Dieser Passkey gehört hier zu keinem Konto. Versuchen Sie einen anderen oder stellen Sie Ihr Konto wieder her.",
  passkey_rejected:
    "Der Passkey konnte nicht überprüft werden. Versuchen Sie es erneut oder verwenden Sie einen anderen.",
  wrong_account:
    "Dieser Passkey gehört zu einem anderen Konto. Versuchen Sie es erneut und wählen Sie einen anderen.",
  email_not_verified:
    "Bestätigen Sie vor der Anmeldung Ihre E-Mail-Adresse. Den Link finden Sie in unserer E-Mail.",
  passkey_proof_required: "Bestätigen Sie mit dem Passkey, mit dem Sie sich registriert haben.",
  account_suspended: "Dieses Konto ist deaktiviert. Näheres erfahren Sie beim Support.",
  erasure_pending:
    "Dieses Konto ist geschlossen und wird gelöscht. Mit dem Link aus unserer E-Mail können Sie das noch abbrechen.",
  account_restricted: "Nach der Wiederherstellung eines Kontos ist das eine Zeit lang nicht möglich.",
  signup_closed: "Die Registrierung ist geschlossen.",
  invitation_required: "Die Registrierung ist nur mit Einladung möglich.",
  signup_not_allowed:
    "Mit dieser Adresse ist keine Registrierung möglich. Wenn Sie eine geschäftliche Adresse haben, versuchen Sie es damit.",
  passkey_already_registered:
    "Dieser Passkey ist bereits registriert. Verwenden Sie ein anderes Gerät oder einen Sicherheitsschlüssel.",
  too_many_passkeys: "Ihr Konto hat die Höchstzahl an Passkeys erreicht. Entfernen Sie zuerst einen.",
  last_passkey: "Ihr einziger Passkey kann nicht entfernt werden. Fügen Sie zuerst einen weiteren hinzu.",
  address_taken:
    "Diese Adresse gehört inzwischen zu einem anderen Konto. Wählen Sie in Ihrem Profil eine andere.",
  invalid_code: "Dieser Code ist falsch oder abgelaufen. Prüfen Sie ihn und versuchen Sie es erneut.",
  terms_required:
    "Akzeptieren Sie die Nutzungsbedingungen, um fortzufahren. Wenn Sie keine sehen, laden Sie die Seite neu.",
  address_in_use: "Für diese Adresse gibt es bereits ein Konto.",
  merge_not_open: "Diese Zusammenführung wartet nicht mehr auf Codes.",
  merge_swapped:
    "Der Support hat geändert, welches Konto bestehen bleibt. Prüfen Sie das, bevor Sie bestätigen.",
  primary_only: "Das lässt sich nur in dem Konto wählen, das bestehen bleibt.",
  code_used: "Sie haben Ihren Code bereits eingegeben.",
  code_exhausted: "Für diesen Code gab es zu viele Versuche. Bitten Sie den Support um einen neuen.",
  export_not_ready: "Diese Kopie ist noch nicht fertig oder wurde gelöscht.",
  locked_out: "Dieses Konto ist nach zu vielen Fehlversuchen gesperrt.",
  auth_disabled:
    "Die Anmeldung ist vorübergehend abgeschaltet. Ihr Konto ist unverändert. Versuchen Sie es später erneut.",
};
