import type { Catalogue } from "../shape";

export const invite: Catalogue["invite"] = {
  title: "Einladung annehmen",
  description: (app) => `Erstellen Sie einen Passkey, um Ihr Konto bei ${app} fertig einzurichten:`,
  terms: {
    before: "Ich akzeptiere die ",
    link: "Nutzungsbedingungen",
    newTab: " (öffnet sich in einem neuen Tab)",
  },
  action: "Konto mit Passkey erstellen",
  recover: "Dieses Konto wiederherstellen",
  done: {
    title: "Ihr Konto ist bereit",
    description: "Melden Sie sich mit dem Passkey an, den Sie gerade erstellt haben.",
  },
};
