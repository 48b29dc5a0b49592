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
  phone: {
    title: "Ist Ihr Passkey auf Ihrem Smartphone?",
    body: "Scannen Sie damit einen QR-Code, um sich hier anzumelden. Halten Sie es mit eingeschaltetem Bluetooth bereit. Danach können Sie einen Passkey für dieses Gerät hinzufügen.",
    action: "Mit Smartphone anmelden",
    otherwise: "Kein Passkey mehr?",
  },
  first: {
    title: "Willkommen. Erstellen Sie Ihren Passkey",
    description:
      "Ihr Konto ist schon eingerichtet. Sie melden sich mit Fingerabdruck, Gesicht oder Displaysperre an und brauchen kein Passwort.",
    action: "Passkey erstellen",
    done: "Ihr Passkey ist bereit",
  },
};
