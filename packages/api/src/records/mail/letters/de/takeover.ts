import type { takeoverLetters as english } from "../en/takeover";
import { linkLasts, time } from "./phrases";

const secureMailbox = "Wenn jemand anderes dieses Postfach lesen kann, sichern Sie es jetzt.";

export const takeoverLetters: typeof english = {
  email_changed: ({ app, link, linkLifetime }) => ({
    subject: `Ihr Konto bei ${app} hat eine neue Adresse`,
    paragraphs: [
      "Die E-Mail-Adresse Ihres Kontos wurde geändert. Nachrichten dazu kommen nicht mehr hier an.",
      link
        ? "Wenn Sie das nicht waren, machen Sie die Änderung rückgängig. Dazu brauchen Sie einen Passkey, den das Konto vorher hatte, auch wenn er inzwischen entfernt wurde."
        : "Wenn Sie das nicht waren, wenden Sie sich sofort an den Support.",
    ],
    ...(link && {
      button: { label: "Änderung rückgängig machen", url: link, isWayOut: true },
      footnotes: [linkLasts(linkLifetime)],
    }),
  }),

  email_change_undone: ({ app, origin }) => ({
    subject: `Ihr Konto bei ${app} verwendet wieder diese Adresse`,
    paragraphs: [
      "Die Änderung der E-Mail-Adresse wurde rückgängig gemacht. Nur der Passkey, mit dem das bestätigt wurde, funktioniert noch, und alle Geräte wurden abgemeldet.",
      "Wenn Sie das nicht waren, versuchen Sie, sich mit Ihrem Passkey anzumelden. Auf der Seite können Sie dann seiner Entfernung widersprechen.",
    ],
    button: { label: "Anmelden", url: `${origin}/sign-in` },
  }),

  email_taken_back: ({ app }) => ({
    subject: `Ein Konto bei ${app} verwendet diese Adresse nicht mehr`,
    paragraphs: [
      "Das Konto wurde auf einen früheren Stand zurückgesetzt. Nachrichten dazu kommen nicht mehr hier an.",
      "Wenn das Konto Ihnen gehört und Sie sich nicht anmelden können, wenden Sie sich an den Support.",
    ],
  }),

  dispute_opened: ({ app, origin }) => ({
    subject: `Ihr Konto bei ${app} ist wegen eines Widerspruchs gesperrt`,
    paragraphs: [
      "Jemand hat mit einem Passkey, der aus dem Konto entfernt wurde, dieser Entfernung widersprochen.",
      "Niemand kann sich anmelden, bis unser Support entschieden hat, wem das Konto gehört. Wenden Sie sich an ihn, um dabei zu helfen.",
      `Wenn Ihr eigener Passkey entfernt wurde und Sie noch nicht widersprochen haben, versuchen Sie hier, sich damit anzumelden: ${origin}/sign-in`,
    ],
  }),

  dispute_restored: ({ app, origin }) => ({
    subject: `Sie haben Ihr Konto bei ${app} zurück`,
    paragraphs: [
      "Unser Support hat über den Widerspruch entschieden und Ihre früheren Passkeys wieder freigegeben. Die neueren funktionieren nicht mehr.",
      "Für eine Wiederherstellung Ihres Kontos gilt jetzt eine Wartezeit, in der Sie sie abbrechen können. Melden Sie sich an und prüfen Sie, ob jeder Passkey Ihnen gehört.",
      secureMailbox,
    ],
    button: { label: "Anmelden", url: `${origin}/sign-in` },
  }),

  dispute_upheld: ({ app }) => ({
    subject: `Der Widerspruch zu Ihrem Konto bei ${app} ist abgeschlossen`,
    paragraphs: [
      "Unser Support hat entschieden, dass die Änderung bestehen bleibt. Der Passkey, mit dem widersprochen wurde, ist endgültig ungültig.",
      "Wenn Sie das für falsch halten, wenden Sie sich an den Support.",
    ],
  }),

  recovery_pending: ({ app, origin }, { until, byCode }) => ({
    subject: `Jemand stellt Ihr Konto bei ${app} wieder her`,
    paragraphs: [
      byCode
        ? `Mit einem Code unseres Supports wurde ein neuer Passkey erstellt. Er wird Ihrem Konto am ${time(until)} hinzugefügt.`
        : `Mit einem Link an diese Adresse wurde ein neuer Passkey erstellt. Er ersetzt Ihre anderen Passkeys am ${time(until)}.`,
      "Wenn Sie das waren, müssen Sie nur warten. Andernfalls melden Sie sich vorher mit Ihrem Passkey an und brechen Sie die Wiederherstellung ab.",
    ],
    button: { label: "Das war ich nicht", url: `${origin}/account/passkeys`, isWayOut: true },
  }),

  recovery_cancelled: ({ app }) => ({
    subject: `Die Wiederherstellung Ihres Kontos bei ${app} wurde abgebrochen`,
    paragraphs: [
      "Die Wiederherstellung wurde mit einem Ihrer Passkeys abgebrochen. Der neue Passkey wird nie funktionieren.",
      secureMailbox,
      "Wenn Sie die Wiederherstellung begonnen und nicht abgebrochen haben, hat jemand anderes Ihren Passkey. Wenden Sie sich sofort an den Support.",
    ],
  }),

  hold_enabled: ({ app, origin }) => ({
    subject: `Für die Wiederherstellung Ihres Kontos bei ${app} gilt jetzt eine Wartezeit`,
    paragraphs: [
      "Eine Wiederherstellung wird jetzt erst nach einer Wartezeit wirksam. Bis dahin können Sie sie mit einem Ihrer Passkeys abbrechen.",
      "Wenn Sie das nicht eingeschaltet haben, wenden Sie sich sofort an den Support.",
    ],
    button: { label: "Passkeys prüfen", url: `${origin}/account/passkeys` },
  }),

  hold_disabled: ({ app, origin }) => ({
    subject: `Die Wartezeit für Ihr Konto bei ${app} wurde ausgeschaltet`,
    paragraphs: [
      "Ihre eigene Wartezeit für die Wiederherstellung wurde ausgeschaltet.",
      "Wenn Sie das nicht waren, schalten Sie sie wieder ein und melden Sie Ihre anderen Geräte ab.",
    ],
    button: { label: "Passkeys prüfen", url: `${origin}/account/passkeys` },
  }),
};
