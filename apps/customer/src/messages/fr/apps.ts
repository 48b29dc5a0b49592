import type { Catalogue } from "../shape";

export const apps: Catalogue["apps"] = {
  confirm: {
    title: "Confirmez votre identité",
    description: "L’application d’où vous venez redemande votre clé d’accès.",
    action: "Continuer avec la clé d’accès",
    otherAccount: "Utiliser un autre compte",
  },
  signOut: {
    title: "Se déconnecter ?",
    description: (name) =>
      `Votre session ${name} sera fermée sur cet appareil, ainsi que dans les applications qui l’utilisent.`,
    action: "Se déconnecter",
    stay: "Garder la session ouverte",
  },
  problem: {
    title: "Cela n’a pas fonctionné",
    code: "Si vous demandez de l’aide, indiquez ce code :",
    causes: {
      invalid_client:
        "L’application d’où vous venez n’est pas enregistrée. Seul son éditeur peut y remédier.",
      invalid_redirect_uri:
        "L’application voulait vous rediriger vers une adresse qu’elle n’a pas enregistrée. La redirection a donc été bloquée.",
      temporarily_unavailable:
        "La connexion est momentanément indisponible. Revenez à l’application et réessayez plus tard.",
      server_error: "Une erreur s’est produite de notre côté. Revenez à l’application et réessayez.",
      invalid_request:
        "Le lien que vous avez suivi est incorrect ou périmé. Revenez à l’application et réessayez.",
    },
  },
};
