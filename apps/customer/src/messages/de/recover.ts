import type { Catalogue } from "../shape";

export const recover: Catalogue["recover"] = {
  title: "Neuen Passkey erstellen",
  description: "Mit ihm kommen Sie wieder in Ihr Konto.",
  effects: {
    passkeys: "Ihre anderen Passkeys funktionieren nicht mehr.",
    devices: "Alle Geräte werden abgemeldet.",
    restriction: "Sensible Änderungen, etwa eine neue E-Mail-Adresse, sind eine Zeit lang gesperrt.",
  },
  action: "Neuen Passkey erstellen",
  done: {
    title: "Ihr Konto ist wiederhergestellt",
    description: "Melden Sie sich mit dem Passkey an, den Sie gerade erstellt haben.",
  },
  first: {
    title: "Willkommen. Erstellen Sie Ihren Passkey",
    description:
      "Ihr Konto ist schon eingerichtet. Sie melden sich mit Fingerabdruck, Gesicht oder Displaysperre an und brauchen kein Passwort.",
    action: "Passkey erstellen",
    done: "Ihr Passkey ist bereit",
  },
};
