import type { Catalogue } from "../shape";

export const devices: Catalogue["devices"] = {
  title: "Appareils",
  description: "Vos sessions ouvertes. Déconnectez tout appareil que vous ne reconnaissez pas.",
  list: "Appareils connectés",
  name: (browser, system) => `${browser} sur ${system}`,
  unknown: "Appareil inconnu",
  apiToken: "Jeton d’API",
  current: "Cet appareil",
  activeNow: "Actif en ce moment",
  lastActive: (when) => `Actif ${when}`,
  signedIn: (when) => `Connexion : ${when}`,
  network: (prefix) => `Réseau ${prefix}`,
  noOthers: "Aucune autre session n’est ouverte.",
  signOut: {
    button: "Déconnecter",
    buttonFor: (device) => `Déconnecter ${device}`,
    done: (device) => `${device} a été déconnecté.`,
  },
  signOutOthers: {
    button: "Déconnecter les autres appareils",
    title: "Déconnecter tous les autres appareils ?",
    body: "Votre session reste ouverte ici. Vos clés d’accès continuent de fonctionner : si un appareil est perdu, supprimez aussi sa clé d’accès.",
    action: "Les déconnecter",
    done: "Vos autres appareils ont été déconnectés.",
  },
};
