import type { Catalogue } from "../shape";

export const invite: Catalogue["invite"] = {
  title: "Acceptez votre invitation",
  description: (app) => `Créez une clé d’accès pour terminer la création de votre compte ${app} :`,
  terms: {
    before: "J’accepte les ",
    link: "conditions d’utilisation",
    newTab: " (s’ouvre dans un nouvel onglet)",
  },
  action: "S’inscrire avec une clé d’accès",
  recover: "Récupérer ce compte",
  done: {
    title: "Votre compte est prêt",
    description: "Connectez-vous avec la clé d’accès que vous venez de créer.",
  },
};
