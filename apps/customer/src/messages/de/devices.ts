import type { Catalogue } from "../shape";

export const devices: Catalogue["devices"] = {
  title: "Geräte",
  description: "Auf diesen Geräten sind Sie angemeldet. Melden Sie jedes Gerät ab, das Sie nicht kennen.",
  list: "Angemeldete Geräte",
  name: (browser, system) => `${browser} unter ${system}`,
  unknown: "Unbekanntes Gerät",
  apiToken: "API-Token",
  current: "Dieses Gerät",
  activeNow: "Jetzt aktiv",
  lastActive: (when) => `Zuletzt aktiv: ${when}`,
  signedIn: (when) => `Angemeldet: ${when}`,
  network: (prefix) => `Netzwerk ${prefix}`,
  noOthers: "Sie sind sonst nirgends angemeldet.",
  signOut: {
    button: "Abmelden",
    buttonFor: (device) => `${device} abmelden`,
    done: (device) => `${device} wurde abgemeldet.`,
  },
  signOutOthers: {
    button: "Andere Geräte abmelden",
    title: "Alle anderen Geräte abmelden?",
    body: "Hier bleiben Sie angemeldet. Ihre Passkeys funktionieren weiter. Wenn Sie ein Gerät verloren haben, entfernen Sie daher auch dessen Passkey.",
    action: "Geräte abmelden",
    done: "Ihre anderen Geräte wurden abgemeldet.",
  },
};
