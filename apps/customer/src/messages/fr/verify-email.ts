import type { Catalogue } from "../shape";

export const verifyEmail: Catalogue["verifyEmail"] = {
  title: "Vérifiez votre adresse e-mail",
  description: "Confirmez que cette adresse est bien la vôtre pour l’utiliser avec votre compte.",
  action: "Vérifier l’adresse e-mail",
  proof: {
    title: "Confirmez avec votre clé d’accès",
    description:
      "Votre inscription a eu lieu dans un autre navigateur. Utilisez la clé d’accès que vous y avez créée pour prouver que c’était vous.",
    action: "Confirmer avec la clé d’accès",
    noPasskey: "Vous n’avez pas cette clé d’accès ?",
    signUpAgain: "Recommencer l’inscription",
  },
  addressChange: {
    proof:
      "Aucune session n’est ouverte ici. Utilisez l’une des clés d’accès de votre compte pour prouver que ce changement vient de vous.",
    expired: "Vous changez l’adresse de votre compte ?",
    askAgain: "Refaire la demande depuis votre profil",
  },
  done: {
    title: "Adresse e-mail vérifiée",
    description: "Votre compte est prêt. Connectez-vous pour l’utiliser.",
  },
};
