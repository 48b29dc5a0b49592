import type { Catalogue } from "../shape";

export const passkeys: Catalogue["passkeys"] = {
  title: "Passkeys",
  description:
    "Ein Passkey meldet Sie per Fingerabdruck, Gesichtserkennung oder Displaysperre an. Er lässt sich weder erraten noch durch Phishing stehlen.",
  list: "Ihre Passkeys",
  add: "Passkey hinzufügen",
  added: (label) => `„${label}“ wurde hinzugefügt.`,
  full: (limit) =>
    `Ein Konto kann höchstens ${limit} Passkeys haben. Entfernen Sie einen, um einen weiteren hinzuzufügen.`,
  none: {
    title: "Ihr Konto hat keinen Passkey",
    body: "Fügen Sie jetzt einen hinzu. Sonst können Sie sich nach dieser Sitzung nicht mehr anmelden.",
  },
  onlyOne: {
    title: "Fügen Sie einen zweiten Passkey hinzu",
    body: "Mit einem Passkey auf einem anderen Gerät oder einem Sicherheitsschlüssel können Sie sich auch anmelden, wenn Sie diesen verlieren.",
  },
  synced: "Synchronisiert",
  notSynced: "Nicht synchronisiert",
  usedHere: "Hier verwendet",
  addedOn: (date) => `Hinzugefügt am ${date}`,
  lastUsed: (when) => `Zuletzt verwendet: ${when}`,
  neverUsed: "Noch nicht verwendet",
  rename: {
    button: "Umbenennen",
    buttonFor: (label) => `${label} umbenennen`,
    title: "Passkey umbenennen",
    label: "Name",
    hint: "Wählen Sie einen Namen, an dem Sie erkennen, wo dieser Passkey gespeichert ist.",
    action: "Namen speichern",
    done: "Der Passkey wurde umbenannt.",
  },
  remove: {
    button: "Entfernen",
    buttonFor: (label) => `${label} entfernen`,
    onlyOne: "Ihr einziger Passkey kann nicht entfernt werden.",
    title: "Diesen Passkey entfernen?",
    body: (label) =>
      `„${label}“ funktioniert dann nicht mehr, und alle damit angemeldeten Geräte werden abgemeldet. Das lässt sich nicht rückgängig machen.`,
    signsOutHere:
      "Sie sind damit auf diesem Gerät angemeldet und müssen sich danach mit einem anderen Passkey neu anmelden.",
    action: "Passkey entfernen",
    done: "Der Passkey wurde entfernt.",
  },
};
