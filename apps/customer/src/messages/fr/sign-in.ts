import type { Catalogue } from "../shape";

export const signIn: Catalogue["signIn"] = {
  title: "Connexion",
  description: (app) =>
    `Utilisez votre empreinte, votre visage ou le verrouillage de l’écran pour accéder à ${app}.`,
  lostPasskey: "Clé d’accès perdue ?",
  noAccount: "Première visite ?",
  signUp: "Créer un compte",
  alreadyEnrolled: "Cette adresse a déjà un compte. Connectez-vous avec sa clé d’accès.",
  resend: "Renvoyer le lien",
  recover: "Récupérer votre compte",
  back: "Retour à la connexion",
};
