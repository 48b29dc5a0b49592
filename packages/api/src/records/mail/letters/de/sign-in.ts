import type { signInLetters as english } from "../en/sign-in";
import { ignoreIt, linkLasts, nothingToDo, restricted } from "./phrases";

const mayDispute =
  "Wenn Sie das nicht waren, behalten Sie Ihren alten Passkey und versuchen Sie bald, sich damit anzumelden. Die Seite zeigt dann, ob Sie widersprechen können.";

export const signInLetters: typeof english = {
  verify_email: ({ app, link, linkLifetime }) => ({
    subject: `Bestätigen Sie Ihre E-Mail-Adresse für ${app}`,
    paragraphs: [
      `Bestätigen Sie, dass diese Adresse Ihnen gehört, um Ihr Konto bei ${app} fertig einzurichten.`,
    ],
    button: { label: "E-Mail-Adresse bestätigen", url: link },
    footnotes: [
      linkLasts(linkLifetime),
      "Wenn Sie sich nicht registriert haben, ignorieren Sie diese Nachricht. Das Konto kann nicht verwendet werden.",
    ],
  }),

  address_taken: ({ app, origin }) => ({
    subject: `Sie haben bereits ein Konto bei ${app}`,
    paragraphs: [
      `Jemand wollte sich mit dieser Adresse bei ${app} registrieren, doch es gibt dafür bereits ein Konto. Es wurde nichts geändert.`,
      `Wenn Sie das waren, melden Sie sich mit Ihrem bisherigen Passkey an. Der eben erstellte hat keine Funktion und kann gelöscht werden. Haben Sie den bisherigen verloren, stellen Sie Ihr Konto hier wieder her: ${origin}/recover`,
    ],
    button: { label: "Anmelden", url: `${origin}/sign-in` },
    footnotes: [nothingToDo],
  }),

  recovery: ({ app, link, linkLifetime }) => ({
    subject: `Stellen Sie Ihr Konto bei ${app} wieder her`,
    paragraphs: [
      "Mit diesem Link erstellen Sie einen neuen Passkey für Ihr Konto.",
      "Danach funktionieren Ihre anderen Passkeys nicht mehr, und alle Geräte werden abgemeldet.",
    ],
    button: { label: "Neuen Passkey erstellen", url: link },
    footnotes: [linkLasts(linkLifetime), ignoreIt],
  }),

  recovered: ({ app, origin }, { restrictedUntil }) => ({
    subject: `Ihr Konto bei ${app} hat einen neuen Passkey`,
    paragraphs: [
      "Ihr Konto wurde mit einem neuen Passkey wiederhergestellt. Die anderen Passkeys funktionieren nicht mehr, und alle Geräte wurden abgemeldet.",
      restricted(restrictedUntil),
      "Wenn Sie das nicht waren, sichern Sie zuerst dieses Postfach. Stellen Sie das Konto dann selbst wieder her und wenden Sie sich an den Support.",
    ],
    button: { label: "Das war ich nicht", url: `${origin}/recover`, isWayOut: true },
    footnotes: [mayDispute],
  }),

  passkey_added: ({ app, origin }, { label }) => ({
    subject: `Ihrem Konto bei ${app} wurde ein Passkey hinzugefügt`,
    paragraphs: [
      `Mit dem Passkey „${label}“ ist jetzt die Anmeldung bei Ihrem Konto möglich.`,
      "Wenn Sie ihn nicht hinzugefügt haben, entfernen Sie ihn und melden Sie Ihre anderen Geräte ab.",
    ],
    button: { label: "Passkeys prüfen", url: `${origin}/account/passkeys` },
  }),

  passkey_removed: ({ app, origin }, { label }) => ({
    subject: `Aus Ihrem Konto bei ${app} wurde ein Passkey entfernt`,
    paragraphs: [
      `Der Passkey „${label}“ funktioniert nicht mehr, und die damit angemeldeten Geräte wurden abgemeldet.`,
      `Wenn Sie ihn nicht entfernt haben, stellen Sie Ihr Konto hier wieder her: ${origin}/recover`,
    ],
    button: { label: "Passkeys prüfen", url: `${origin}/account/passkeys` },
    footnotes: [mayDispute],
  }),

  passkey_copied: ({ app, origin }, { label }) => ({
    subject: `Einer Ihrer Passkeys für ${app} wurde möglicherweise kopiert`,
    paragraphs: [
      `Der Passkey „${label}“ hat sich wie eine Kopie verhalten, daher wurde eine Anmeldung damit abgelehnt.`,
      `Fügen Sie einen neuen Passkey hinzu und entfernen Sie dann diesen. Wenn Sie sich nicht anmelden können, stellen Sie Ihr Konto hier wieder her: ${origin}/recover`,
    ],
    button: { label: "Passkeys prüfen", url: `${origin}/account/passkeys` },
  }),
};
