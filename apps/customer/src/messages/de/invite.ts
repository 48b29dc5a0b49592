import type { Catalogue } from "../shape";

export const invite: Catalogue["invite"] = {
  title: "Einladung annehmen",
  loading: "Ihre Einladung wird geöffnet",
  description: (app) => `Erstellen Sie einen Passkey, um Ihr Konto bei ${app} fertig einzurichten:`,
  name: "Name",
  terms: { before: "Ich akzeptiere die ", link: "Nutzungsbedingungen", newTab: " (öffnet in neuem Tab)" },
  action: "Konto mit Passkey erstellen",
  retry: "Erneut versuchen",
  recover: "Dieses Konto wiederherstellen",
  done: {
    title: "Ihr Konto ist bereit",
    description: "Melden Sie sich mit dem Passkey an, den Sie gerade erstellt haben.",
  },
};
