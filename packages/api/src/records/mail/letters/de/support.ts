import type { supportLetters as english } from "../en/support";
import { ignoreIt, linkLasts, noPassword, restricted, time } from "./phrases";

const notYou = "Wenn Sie das nicht angefordert haben, wenden Sie sich sofort an den Support.";

export const supportLetters: typeof english = {
  invitation: ({ app, link, linkLifetime }) => ({
    subject: `Ihre Einladung zu ${app}`,
    paragraphs: [`Sie wurden eingeladen, ein Konto bei ${app} zu erstellen.`, noPassword],
    button: { label: "Einladung annehmen", url: link },
    footnotes: [
      `Der Link ist ${linkLifetime} lang gültig, solange Sie noch keinen Passkey erstellt haben.`,
      "Wenn Sie das nicht erwartet haben, ignorieren Sie diese Nachricht. Ohne Ihr Zutun wird kein Konto erstellt.",
    ],
  }),

  reset_link: ({ app, link, linkLifetime }) => ({
    subject: `Erstellen Sie einen neuen Passkey für Ihr Konto bei ${app}`,
    paragraphs: [
      "Unser Support hat Ihnen diesen Link gesendet, damit Sie wieder auf Ihr Konto zugreifen können.",
      "Sobald Sie einen neuen Passkey erstellt haben, funktionieren die anderen nicht mehr, und alle Geräte werden abgemeldet.",
    ],
    button: { label: "Neuen Passkey erstellen", url: link },
    footnotes: [`${linkLasts(linkLifetime)} Der Support wird Sie nie danach fragen.`, ignoreIt],
  }),

  passkeys_cleared: ({ app, origin }) => ({
    subject: `Die Passkeys Ihres Kontos bei ${app} wurden entfernt`,
    paragraphs: [
      "Unser Support hat alle Passkeys aus Ihrem Konto entfernt. Mit keinem davon ist noch eine Anmeldung möglich.",
      `Wenn Sie noch irgendwo angemeldet sind, fügen Sie hier einen neuen hinzu: ${origin}/account/passkeys`,
      "Andernfalls stellen Sie Ihr Konto wieder her, um einen zu erstellen.",
    ],
    button: { label: "Konto wiederherstellen", url: `${origin}/recover` },
    footnotes: [notYou],
  }),

  access_reset: ({ app, origin }, { expiresAt }) => ({
    subject: `Der Support hat einen Code für Ihr Konto bei ${app} ausgestellt`,
    paragraphs: [
      "Unser Support hat alle Geräte abgemeldet und einen Code ausgestellt, mit dem sich ein neuer Passkey erstellen lässt.",
      `Den Code erhalten Sie am Telefon, nie per E-Mail. Er gilt bis zum ${time(expiresAt)}.`,
    ],
    button: { label: "Code eingeben", url: `${origin}/recover/code` },
    footnotes: [notYou],
  }),

  enrolled_after_reset: ({ app, origin }, { restrictedUntil }) => ({
    subject: `Ihr Konto bei ${app} hat einen neuen Passkey`,
    paragraphs: [
      "Nachdem unser Support den Zugang zurückgesetzt hat, wurde für Ihr Konto ein neuer Passkey erstellt.",
      restricted(restrictedUntil),
      "Wenn Sie das nicht waren, stellen Sie das Konto wieder her. Dabei wird dieser Passkey entfernt. Wenden Sie sich dann an den Support.",
    ],
    button: { label: "Das war ich nicht", url: `${origin}/recover`, isWayOut: true },
  }),
};
