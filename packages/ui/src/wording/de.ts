import { germanWords as forms } from "@keyfold/embed/words/de";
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
  requestIdLabel: forms.requestIdLabel,
  loadFailed: "Das konnte nicht geladen werden",
  retryAt: forms.retryAt,
  notFound: {
    title: "Seite nicht gefunden",
    body: "Die Adresse enthält vielleicht einen Tippfehler, oder die Seite wurde verschoben.",
  },
  field: { ...forms.field, unticked: "Setzen Sie hier ein Häkchen, um fortzufahren." },
  table: {
    noMatch: "Keine Treffer",
    noMatchHint: "Prüfen Sie die Schreibweise oder verwenden Sie weniger Wörter und Filter.",
    clearFilters: "Suche zurücksetzen",
    previous: "Zurück",
    next: "Weiter",
    page: (page) => `Seite ${page}`,
  },
  signIn: forms.signIn,
  stepUp: {
    title: "Bestätigen Sie, dass Sie es sind",
    body: "Dies ist eine sensible Aktion. Verwenden Sie Ihren Passkey, dann geht es automatisch weiter.",
    action: "Passkey verwenden",
  },
  failures: forms.failures,
};
