import type { Catalogue } from "../shape";

export const merge: Catalogue["merge"] = {
  title: "Zusammenführen",
  description: "Machen Sie aus zwei Ihrer Konten eines, mit allen Daten und Passkeys.",
  request: {
    title: "Zusammenführung beim Support anfragen",
    description:
      "Der Support prüft Ihre Anfrage. Jede E-Mail-Adresse erhält dann einen Code, und erst wenn Sie beide eingegeben haben, ändert sich etwas.",
    email: "E-Mail-Adresse Ihres anderen Kontos",
    isOwn: "Das ist die E-Mail-Adresse dieses Kontos.",
    action: "Anfrage senden",
    sent: (other) =>
      `Sie haben angefragt, dieses Konto mit ${other} zusammenzuführen. Wir schreiben Ihnen, sobald der Support geantwortet hat.`,
    withdraw: "Anfrage zurückziehen",
  },
  done: {
    title: "Ihre Konten sind zusammengeführt",
    description:
      "Das Konto, das Sie gerade verwendet haben, ist geschlossen. Sein Passkey meldet Sie jetzt beim verbleibenden Konto an.",
  },
  open: {
    title: (other) => `Mit ${other} zusammenführen`,
    ends: (when) => `Läuft ${when} ab`,
    stays: "Bleibt",
    closes: "Wird geschlossen",
    thisAccount: "Dieses Konto",
    otherAccount: "Ihr anderes Konto",
    outcome: "Die Daten und Passkeys des Kontos, das geschlossen wird, gehen auf das verbleibende über.",
    steps: "Schritte",
    ownStep: "In diesem Konto bestätigen",
    ownHint: (other) =>
      `Geben Sie den Code ein, den wir an ${other} gesendet haben, nicht den an diese Adresse gesendeten.`,
    otherStep: "In Ihrem anderen Konto bestätigen",
    otherHint: (other, own) =>
      `Melden Sie sich als ${other} an und geben Sie den Code ein, den wir an ${own} gesendet haben.`,
    done: "Erledigt",
    waiting: "Ausstehend",
    switchAccount: "Konto wechseln",
    code: "Code",
    triesLeft: (count) => (count === 1 ? "Noch 1 Versuch." : `Noch ${count} Versuche.`),
    crossed: (other) =>
      `Dieser Code wurde an dieses Konto gesendet und gehört in Ihr anderes. Geben Sie hier den Code ein, den wir an ${other} gesendet haben.`,
    neverAsked: "Der Support wird Sie nie danach fragen.",
    confirm: "Zusammenführung bestätigen",
    lastStep: {
      primary: "Dies ist der letzte Schritt. Die Zusammenführung beginnt, sobald Sie bestätigen.",
      secondary:
        "Dies ist der letzte Schritt. Die Zusammenführung beginnt sofort und meldet Sie ab. Derselbe Passkey öffnet danach das verbleibende Konto.",
    },
    choose: (label) => `Behalten: ${label}`,
    chooseHint:
      "Wenn beide Konten eigene Angaben haben, gilt nur Ihre Auswahl. Alles, was zu ihnen gehört, bleibt erhalten.",
    whose: { primary: "Aus diesem Konto", secondary: "Aus dem anderen Konto" },
    running: "Ihre Konten werden zusammengeführt …",
  },
  cancel: {
    action: "Zusammenführung abbrechen",
    title: "Zusammenführung abbrechen?",
    description:
      "Beide Konten bleiben unverändert, und beide Codes werden ungültig. Der Support kann eine neue Zusammenführung starten.",
    ofLink: (other, survives) =>
      `Der Support hat begonnen, Ihr Konto mit dem von ${other} zusammenzuführen. ${survives ? "Ihres bliebe bestehen, das andere würde geschlossen." : "Das andere bliebe bestehen, Ihres würde geschlossen."}`,
    goBack: "Beibehalten",
    keep: "Wenn Sie die Zusammenführung wünschen, schließen Sie diese Seite.",
    done: {
      title: "Zusammenführung abgebrochen",
      description: "Beide Konten sind unverändert, und die Codes gelten nicht mehr.",
    },
    dead: "Die Zusammenführung wurde bereits abgebrochen oder durchgeführt, oder sie ist abgelaufen. Wurde sie gegen Ihren Willen durchgeführt, wenden Sie sich sofort an den Support.",
  },
  history: {
    title: "Ihre Zusammenführungen",
    formerAccount: "Ein früheres Konto",
    statuses: {
      completed: "Zusammengeführt",
      reversal_pending: "Wird getrennt",
      reversed: "Wieder getrennt",
      cancelled: "Abgebrochen",
      expired: "Abgelaufen",
      failed: "Fehlgeschlagen",
    },
    reversible: (date) => `Der Support kann sie bis zum ${date} rückgängig machen`,
    reversing: (time) =>
      `Trennung am ${time}, sofern Sie nicht über den Link in unserer E-Mail widersprechen`,
    unchanged: "Es wurde nichts geändert",
  },
  reversal: {
    title: "Konten wieder trennen?",
    description: (other, time) =>
      `Der Support hat beantragt, Ihr Konto wieder vom Konto von ${other} zu trennen. Das geschieht am ${time} oder sobald beide Adressen bestätigen.`,
    effects: [
      "Jedes Konto erhält seine frühere Adresse, seine Daten und seine Passkeys zurück.",
      "Was seit der Zusammenführung erstellt wurde, bleibt bei dem Konto, das bestehen blieb. Was seitdem gelöscht wurde, bleibt gelöscht.",
      "Seitdem hinzugefügte Passkeys funktionieren nicht mehr, und alle Geräte werden abgemeldet.",
    ],
    confirm: "Trennung bestätigen",
    block: "Der Trennung widersprechen",
    confirmed: "Sie haben bestätigt. Bis die andere Adresse das auch tut, können Sie noch widersprechen.",
    blocked: {
      title: "Trennung verhindert",
      description: "Ihre Konten bleiben zusammengeführt. Es wurde nichts geändert.",
    },
    running: {
      title: "Ihre Konten werden getrennt",
      description:
        "Beide Adressen haben bestätigt. Wir benachrichtigen beide per E-Mail, sobald es erledigt ist.",
    },
    dead: "Die Trennung wurde bereits verhindert oder durchgeführt. Das Ergebnis haben wir Ihnen per E-Mail mitgeteilt.",
  },
};
