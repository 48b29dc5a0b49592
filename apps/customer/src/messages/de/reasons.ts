import { germanWords as forms } from "@keyfold/embed/words/de";
import type { Catalogue } from "../shape";

export const reasons: Catalogue["reasons"] = {
  ...forms.reasons,
  unauthenticated: "Sie wurden abgemeldet. Melden Sie sich an, um fortzufahren.",
  forbidden: "Dazu sind Sie nicht berechtigt.",
  step_up_required: "Es wurde nichts geändert, weil Sie nicht mit Ihrem Passkey bestätigt haben.",
  not_found: "Das gibt es nicht mehr. Vielleicht wurde es auf einem anderen Gerät entfernt.",
  payload_too_large: "Das ist zu viel auf einmal.",
  invalid_token: "Dieser Link ist abgelaufen oder wurde bereits verwendet.",
  account_changed: "Dieser Browser ist jetzt bei einem anderen Konto angemeldet. Laden Sie die Seite neu.",
  wrong_account:
    "Dieser Passkey gehört zu einem anderen Konto. Versuchen Sie es erneut und wählen Sie einen anderen.",
  passkey_proof_required: "Bestätigen Sie mit dem Passkey, mit dem Sie sich registriert haben.",
  account_restricted: "Nach der Wiederherstellung eines Kontos ist das eine Zeit lang nicht möglich.",
  too_many_passkeys: "Ihr Konto hat die Höchstzahl an Passkeys erreicht. Entfernen Sie zuerst einen.",
  last_passkey: "Ihr einziger Passkey kann nicht entfernt werden. Fügen Sie zuerst einen weiteren hinzu.",
  address_taken:
    "Diese Adresse gehört inzwischen zu einem anderen Konto. Wählen Sie in Ihrem Profil eine andere.",
  passkey_not_eligible:
    "Verwenden Sie einen Passkey, den das Konto vor der Änderung der E-Mail-Adresse hatte.",
  not_disputable: "Mit diesem Passkey ist kein Widerspruch möglich, oder er wurde schon eingelegt.",
  no_pending_recovery:
    "Die Wiederherstellung wartet nicht mehr. Sie wurde abgebrochen oder ist wirksam geworden.",
  account_not_active: "Dieses Konto wurde in ein anderes übernommen. Wenden Sie sich an den Support.",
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
};
