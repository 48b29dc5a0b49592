import type { privacyLetters as english } from "../en/privacy";
import { ignoreIt, linkLasts, nothingToDo, time } from "./phrases";

export const privacyLetters: typeof english = {
  export_ready: ({ app, origin }, { expiresAt }) => ({
    subject: `Ihre Daten bei ${app} stehen zum Download bereit`,
    paragraphs: [
      `Eine Kopie Ihrer Daten ist fertig. Melden Sie sich an und laden Sie sie bis zum ${time(expiresAt)} herunter. Danach wird sie gelöscht.`,
    ],
    button: { label: "Daten herunterladen", url: `${origin}/account/privacy` },
    footnotes: [
      "Wenn Sie das nicht angefordert haben, melden Sie Ihre anderen Geräte ab und prüfen Sie Ihre Passkeys.",
    ],
  }),

  erasure_scheduled: ({ app, link }, { purgeAt, filed }) => ({
    subject: `Ihr Konto bei ${app} wird gelöscht`,
    paragraphs: [
      filed
        ? "Unser Support hat Ihren Antrag auf Löschung Ihres Kontos erfasst und das Konto geschlossen."
        : "Ihr Konto ist wie gewünscht geschlossen, und alle Geräte sind abgemeldet.",
      `Es wird am ${time(purgeAt)} endgültig gelöscht. Bis dahin können Sie die Löschung mit diesem Link und einem Ihrer Passkeys abbrechen.`,
    ],
    button: { label: "Konto behalten", url: link },
    footnotes: [
      "Bewahren Sie diese Nachricht auf. Wenn Sie die Löschung nicht beantragt haben, verwenden Sie jetzt den Link oder wenden Sie sich an den Support.",
    ],
  }),

  erasure_cancelled: ({ app, origin }) => ({
    subject: `Ihr Konto bei ${app} wird nicht gelöscht`,
    paragraphs: ["Die Löschung wurde abgebrochen. Ihr Konto und Ihre Daten sind unverändert."],
    button: { label: "Anmelden", url: `${origin}/sign-in` },
  }),

  change_email: ({ app, link, linkLifetime }, { taken }) =>
    taken
      ? {
          subject: `Für diese Adresse gibt es bereits ein Konto bei ${app}`,
          paragraphs: [
            `Jemand wollte ein Konto bei ${app} auf diese Adresse umstellen, doch es gibt dafür bereits eines. Es wurde nichts geändert.`,
            "Wenn beide Konten Ihnen gehören, kann der Support sie zusammenführen.",
          ],
          footnotes: [nothingToDo],
        }
      : {
          subject: `Bestätigen Sie Ihre neue Adresse für ${app}`,
          paragraphs: [
            `Bestätigen Sie, dass diese Adresse Ihnen gehört. Ihr Konto bei ${app} verwendet sie dann ab sofort.`,
          ],
          button: { label: "Neue Adresse bestätigen", url: link },
          footnotes: [linkLasts(linkLifetime), ignoreIt],
        },
};
