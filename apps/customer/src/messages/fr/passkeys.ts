import type { Catalogue } from "../shape";

export const passkeys: Catalogue["passkeys"] = {
  title: "Clés d’accès",
  description:
    "Une clé d’accès vous connecte par empreinte digitale, reconnaissance faciale ou verrouillage de l’écran. Elle ne peut être ni devinée ni volée par hameçonnage.",
  list: "Vos clés d’accès",
  add: "Ajouter une clé d’accès",
  added: (label) => `La clé d’accès « ${label} » a été ajoutée.`,
  full: (limit) =>
    `Un compte peut avoir ${limit} clés d’accès au plus. Supprimez-en une pour en ajouter une autre.`,
  none: {
    title: "Votre compte n’a aucune clé d’accès",
    body: "Ajoutez-en une maintenant. Sinon, vous ne pourrez plus vous connecter après cette session.",
  },
  onlyOne: {
    title: "Ajoutez une deuxième clé d’accès",
    body: "Avec une clé d’accès sur un autre appareil ou une clé de sécurité, vous pourrez vous connecter même si vous perdez celle-ci.",
  },
  synced: "Synchronisée",
  notSynced: "Non synchronisée",
  usedHere: "Utilisée ici",
  addedOn: (date) => `Ajoutée le ${date}`,
  lastUsed: (when) => `Dernière utilisation ${when}`,
  neverUsed: "Pas encore utilisée",
  rename: {
    button: "Renommer",
    buttonFor: (label) => `Renommer ${label}`,
    title: "Renommer la clé d’accès",
    label: "Nom",
    hint: "Choisissez un nom qui indique où cette clé d’accès est enregistrée.",
    action: "Enregistrer le nom",
    done: "La clé d’accès a été renommée.",
  },
  remove: {
    button: "Supprimer",
    buttonFor: (label) => `Supprimer ${label}`,
    onlyOne: "Votre seule clé d’accès ne peut pas être supprimée.",
    title: "Supprimer cette clé d’accès ?",
    body: (label) =>
      `« ${label} » cessera de fonctionner et les appareils connectés avec elle seront déconnectés. Cette action est irréversible.`,
    signsOutHere:
      "Elle a ouvert votre session sur cet appareil : vous devrez vous reconnecter avec une autre clé d’accès.",
    action: "Supprimer la clé d’accès",
    done: "La clé d’accès a été supprimée.",
  },
};
