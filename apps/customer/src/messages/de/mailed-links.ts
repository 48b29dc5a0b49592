import type { Catalogue } from "../shape";

export const mailedLinks: Catalogue["mailedLinks"] = {
  email: "E-Mail-Adresse",
  expired: {
    title: "Dieser Link ist nicht mehr gültig",
    description:
      "Er ist abgelaufen oder wurde bereits verwendet. Geben Sie Ihre E-Mail-Adresse ein, um einen neuen zu erhalten.",
    action: "Neuen Link senden",
  },
  ask: {
    invitation: {
      title: "Neuen Einladungslink anfordern",
      description: "Geben Sie die E-Mail-Adresse ein, an die Ihre Einladung ging.",
      action: "Einladungslink senden",
    },
    verification: {
      title: "Neuen Bestätigungslink anfordern",
      description: "Geben Sie die E-Mail-Adresse ein, mit der Sie sich registriert haben.",
      action: "Bestätigungslink senden",
    },
    recovery: {
      title: "Konto wiederherstellen",
      description:
        "Geben Sie Ihre E-Mail-Adresse ein. Wir senden Ihnen einen Link, mit dem Sie einen neuen Passkey erstellen. Dabei werden Ihre anderen Passkeys entfernt.",
      action: "Link senden",
    },
  },
  checkEmail: {
    title: "Prüfen Sie Ihr Postfach",
    sent: {
      invitation: "Wenn es für diese Adresse eine offene Einladung gibt, ist ein neuer Link unterwegs:",
      signUp: "Schließen Sie die Registrierung über den Link in unserer E-Mail ab. Sie ging an:",
      verification: "Wenn diese Adresse noch bestätigt werden muss, ist ein neuer Link unterwegs:",
      recovery: "Wenn es für diese Adresse ein Konto gibt, ist ein Link zur Wiederherstellung unterwegs:",
    },
    used: {
      title: "Der Link wurde verwendet",
      description: "Melden Sie sich hier mit Ihrem Passkey an, um fortzufahren.",
    },
    sentSomewhere: "Folgen Sie dem Link in der E-Mail, die wir Ihnen gesendet haben.",
    hint: "Der Link funktioniert nur einmal und nur für kurze Zeit. Wenn nichts ankommt, sehen Sie im Spam-Ordner nach.",
    localInbox: "Dieser Server legt E-Mails in einem lokalen Postfach ab, statt sie zu senden.",
    openInbox: "Lokales Postfach öffnen",
    resend: "Erneut senden",
    resent: "Erneut angefordert. Verwenden Sie den Link aus der neuesten E-Mail.",
    wrongAddress: "Andere Adresse verwenden",
  },
};
