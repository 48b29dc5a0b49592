import type { Catalogue } from "../shape";

export const apps: Catalogue["apps"] = {
  title: "Applications",
  scopes: {
    openid: "L’identifiant de votre compte",
    email: "Votre adresse e-mail",
    profile: "Votre nom et votre profil",
    groups: "Vos groupes",
  },
  consent: {
    title: (name) => `Autoriser ${name} à utiliser votre compte ?`,
    description: "Ne continuez que si vous venez de lancer cette connexion vous-même.",
    unverified: "Cette application s’est enregistrée elle-même. Personne n’a vérifié son nom ni son éditeur.",
    gets: "L’application obtiendra",
    resource: (resource) => `L’accès à ${resource} en votre nom`,
    offline: (days) =>
      `Un accès pendant ${days} ${days === 1 ? "jour" : "jours"}, même après votre déconnexion`,
    returnsTo: "Vous passerez ensuite à",
    allow: "Autoriser",
    deny: "Refuser",
    returning: (name) => `Retour à ${name}`,
    mayClose: "Si cette page reste ouverte, vous pouvez la fermer.",
  },
  noAccess: {
    title: "Vous n’avez pas accès",
    description: (name) =>
      `Seuls les membres de certains groupes peuvent utiliser ${name}, et votre compte n’en fait pas partie.`,
    ask: "Pour obtenir l’accès, contactez",
    askAnyone: (name) => `Pour obtenir l’accès, contactez les responsables de ${name}.`,
    back: "Revenir à l’application",
  },
  device: {
    title: "Connecter un appareil",
    description: "Saisissez le code affiché par votre appareil ou votre ligne de commande.",
    code: "Code",
    action: "Continuer",
    wrongCode: "Ce code est incorrect, a expiré ou a déjà servi. Vérifiez le code sur votre appareil.",
    compare: "Vérifiez que votre appareil affiche ce code.",
    warning:
      "Si quelqu’un vous a envoyé ce code ou ce lien, choisissez « Refuser ». Cette personne serait connectée à votre compte.",
    allowed: {
      title: "Votre appareil est connecté",
      description: "Vous pouvez fermer cette page et y retourner.",
    },
    denied: {
      title: "L’appareil n’a pas été connecté",
      description: "Il n’a pas accès à votre compte. Vous pouvez fermer cette page.",
    },
  },
  connected: {
    description: "Les applications dans lesquelles une session est ouverte avec ce compte.",
    none: "Aucune application connectée",
    unverified: "Non vérifiée",
    lastUsed: (when) => `Dernière utilisation ${when}`,
    until: (date) => `Reste connectée jusqu’au ${date}`,
    whileSignedIn: "Prend fin à votre déconnexion",
    button: "Déconnecter",
    buttonFor: (name) => `Déconnecter ${name}`,
    question: (name) => `Déconnecter ${name} ?`,
    effect:
      "L’application perd l’accès à votre compte sur tous vos appareils. Elle conserve les données qu’elle possède déjà, et peut mettre un moment à afficher la déconnexion.",
    done: (name) => `L’application ${name} est déconnectée.`,
  },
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
