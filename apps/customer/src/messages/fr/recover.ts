import type { Catalogue } from "../shape";

export const recover: Catalogue["recover"] = {
  title: "Créez une nouvelle clé d’accès",
  description: "Elle vous redonnera accès à votre compte.",
  effects: {
    passkeys: "Vos autres clés d’accès cessent de fonctionner.",
    devices: "Tous les appareils sont déconnectés.",
    restriction:
      "Les modifications sensibles, comme un changement d’adresse e-mail, sont suspendues quelque temps.",
  },
  action: "Créer une clé d’accès",
  done: {
    title: "Votre compte est récupéré",
    description: "Connectez-vous avec la clé d’accès que vous venez de créer.",
  },
  phone: {
    title: "Votre clé d’accès est sur votre téléphone ?",
    body: "Scannez un code QR avec ce téléphone pour vous connecter ici. Gardez-le à proximité, Bluetooth activé. Vous pourrez ensuite ajouter une clé d’accès pour cet appareil.",
    action: "Utiliser mon téléphone",
    otherwise: "Plus aucune clé d’accès ?",
  },
  first: {
    title: "Bienvenue. Créez votre clé d’accès",
    description:
      "Votre compte vous attend. Vous vous connectez avec votre empreinte, votre visage ou le verrouillage de l’écran, sans mot de passe.",
    action: "Créer votre clé d’accès",
    done: "Votre clé d’accès est prête",
  },
};
