import type { Catalogue } from "../shape";

export const signUp: Catalogue["signUp"] = {
  title: "Créez votre compte",
  description:
    "Pas de mot de passe : vous vous connecterez avec votre empreinte, votre visage ou le verrouillage de l’écran.",
  email: "Adresse e-mail",
  allowlistHint: "L’inscription est réservée aux adresses autorisées.",
  action: "S’inscrire avec une clé d’accès",
  haveAccount: "Vous avez déjà un compte ?",
  signIn: "Se connecter",
  invite: {
    title: "Inscription sur invitation",
    description: (app) =>
      `Si vous avez reçu une invitation à rejoindre ${app}, ouvrez le lien qu’elle contient.`,
  },
  closed: {
    title: "Les inscriptions sont fermées",
    description: (app) => `${app} n’accepte pas de nouveaux comptes pour le moment.`,
  },
};
