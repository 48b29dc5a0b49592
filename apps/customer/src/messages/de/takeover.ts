import type { Catalogue } from "../shape";

export const takeover: Catalogue["takeover"] = {
  dispute: {
    title: "Waren Sie das?",
    removed: "Wenn einer Ihrer Passkeys entfernt wurde und Sie das nicht waren, können Sie widersprechen.",
    removedBy: {
      session: (when) =>
        `Dieser Passkey wurde am ${when} von jemandem entfernt, der in Ihrem Konto angemeldet war.`,
      recovery: (when) =>
        `Dieser Passkey funktioniert seit dem ${when} nicht mehr, weil Ihr Konto mit einem neuen wiederhergestellt wurde.`,
      support: (when) => `Der Support hat diesen Passkey am ${when} aus Ihrem Konto entfernt.`,
      undo: (when) =>
        `Dieser Passkey funktioniert seit dem ${when} nicht mehr, weil eine Änderung der E-Mail-Adresse rückgängig gemacht wurde.`,
    },
    effects:
      "Wenn Sie das nicht waren, widersprechen Sie mit diesem Passkey. Dann werden alle abgemeldet, und das Konto bleibt gesperrt, bis der Support entschieden hat, wem es gehört.",
    action: "Nein, widersprechen",
    itWasMe: "Ja, anderen Passkey verwenden",
    done: {
      title: "Das Konto ist gesperrt",
      description:
        "Ihr Widerspruch ist eingegangen, und niemand kann sich anmelden. Wenden Sie sich an den Support und behalten Sie diesen Passkey: Er funktioniert wieder, wenn Sie das Konto zurückerhalten.",
    },
  },
  undo: {
    title: "Änderung der E-Mail-Adresse rückgängig machen",
    description:
      "Bestätigen Sie mit einem Passkey, den das Konto vor der Änderung hatte, auch wenn er inzwischen entfernt wurde.",
    effects:
      "Das Konto erhält seine alte Adresse zurück. Alle anderen Passkeys funktionieren nicht mehr, alle Geräte werden abgemeldet, und eine geplante Löschung wird abgebrochen.",
    action: "Mit Passkey bestätigen",
    noPasskey: "Wenn Sie keinen solchen Passkey haben, wenden Sie sich an den Support.",
    dead: "Er ist abgelaufen oder wurde schon verwendet. Wenn Sie sich nicht anmelden können, wenden Sie sich an den Support.",
    done: {
      title: "Die Änderung ist rückgängig gemacht",
      description: (email) =>
        `Ihr Konto verwendet wieder ${email}. Melden Sie sich mit demselben Passkey an.`,
    },
  },
  waiting: {
    title: "Ihre Wiederherstellung wartet",
    description: (when) =>
      `Für dieses Konto gilt eine Wartezeit. Ihr neuer Passkey funktioniert ab dem ${when}.`,
    sooner:
      "Wenn Sie nicht warten können, wenden Sie sich an den Support. Sein Code wirkt zusammen mit einem neuen Wiederherstellungslink sofort.",
  },
  withCode: {
    label: "Ich habe auch einen Code vom Support",
    hint: "Wenn für Ihr Konto eine Wartezeit gilt, entfällt sie mit dem Code.",
  },
  banner: {
    title: "Jemand stellt Ihr Konto wieder her",
    link: (when) =>
      `Ein neuer Passkey, erstellt mit einem Link aus Ihrem Postfach, ersetzt Ihre Passkeys am ${when}.`,
    code: (when) => `Ein neuer Passkey, erstellt mit einem Code vom Support, wird am ${when} hinzugefügt.`,
    advice: "Wenn Sie das nicht sind, brechen Sie es jetzt ab.",
    action: "Wiederherstellung abbrechen",
    done: "Wiederherstellung abgebrochen",
  },
  hold: {
    title: "Wartezeit für die Wiederherstellung",
    description:
      "So bleibt Ihnen Zeit, eine Wiederherstellung durch jemanden abzubrechen, der Ihre E-Mails lesen kann.",
    minimum: (length) => `Jede Wiederherstellung wartet mindestens ${length}.`,
    label: (length) => `Wiederherstellung ${length} warten lassen`,
    hint: "Wenn Sie alle Passkeys verlieren, müssen auch Sie warten.",
    turnedOn: "Wartezeit eingeschaltet",
    turnedOff: "Wartezeit ausgeschaltet",
  },
};
