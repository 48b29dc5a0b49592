import type { Catalogue } from "../shape";

export const verifyEmail: Catalogue["verifyEmail"] = {
  title: "E-Mail-Adresse bestätigen",
  description: "Bestätigen Sie, dass diese Adresse Ihnen gehört, um sie für Ihr Konto zu verwenden.",
  action: "E-Mail-Adresse bestätigen",
  proof: {
    title: "Mit Ihrem Passkey bestätigen",
    description:
      "Sie haben sich in einem anderen Browser registriert. Zeigen Sie mit dem dort erstellten Passkey, dass Sie das waren.",
    action: "Mit Passkey bestätigen",
    noPasskey: "Sie haben diesen Passkey nicht?",
    signUpAgain: "Erneut registrieren",
  },
  addressChange: {
    proof:
      "Sie sind hier nicht angemeldet. Zeigen Sie mit einem Passkey Ihres Kontos, dass die Änderung von Ihnen stammt.",
    expired: "Sie möchten die Adresse Ihres Kontos ändern?",
    askAgain: "Im Profil erneut anfordern",
  },
  done: {
    title: "E-Mail-Adresse bestätigt",
    description: "Ihr Konto ist bereit. Melden Sie sich an, um es zu verwenden.",
  },
};
