import type { Catalogue } from "../shape";

export const takeover: Catalogue["takeover"] = {
  dispute: {
    title: "Était-ce vous ?",
    removed: "Si l’une de vos clés d’accès a été supprimée à votre insu, vous pouvez le contester.",
    removedBy: {
      session: (when) =>
        `Cette clé d’accès a été supprimée le ${when} par une personne connectée à votre compte.`,
      recovery: (when) =>
        `Cette clé d’accès ne fonctionne plus depuis le ${when}, car votre compte a été récupéré avec une nouvelle clé.`,
      support: (when) => `L’assistance a supprimé cette clé d’accès de votre compte le ${when}.`,
      undo: (when) =>
        `Cette clé d’accès ne fonctionne plus depuis le ${when}, car un changement d’adresse e-mail a été annulé.`,
    },
    effects:
      "Si ce n’était pas vous, contestez avec cette clé d’accès. Tout le monde sera déconnecté et le compte sera suspendu jusqu’à ce que l’assistance décide à qui il appartient.",
    action: "Non, contester",
    itWasMe: "Oui, utiliser une autre clé",
    done: {
      title: "Le compte est suspendu",
      description:
        "Votre contestation est ouverte et personne ne peut se connecter. Contactez l’assistance et gardez cette clé d’accès : elle fonctionnera de nouveau si le compte est rétabli.",
    },
  },
  undo: {
    title: "Annuler le changement d’adresse e-mail",
    description:
      "Confirmez avec une clé d’accès que le compte avait avant le changement, même si elle a été supprimée depuis.",
    effects:
      "Le compte retrouve son ancienne adresse. Toutes les autres clés d’accès cessent de fonctionner, tous les appareils sont déconnectés et toute suppression prévue est annulée.",
    action: "Annuler avec ma clé d’accès",
    noPasskey: "Si vous n’avez pas une telle clé d’accès, contactez l’assistance.",
    dead: "Il a expiré ou a déjà été utilisé. Si vous ne pouvez pas vous connecter, contactez l’assistance.",
    done: {
      title: "Le changement est annulé",
      description: (email) =>
        `Votre compte utilise de nouveau ${email}. Connectez-vous avec la même clé d’accès.`,
    },
  },
  waiting: {
    title: "Votre récupération est en attente",
    description: (when) =>
      `Ce compte a un délai d’attente. Votre nouvelle clé d’accès fonctionnera à partir du ${when}.`,
    sooner:
      "Si vous ne pouvez pas attendre, contactez l’assistance. Son code, associé à un nouveau lien de récupération, agit immédiatement.",
  },
  withCode: {
    label: "J’ai aussi un code de l’assistance",
    hint: "Si votre compte a un délai d’attente, le code vous en dispense.",
  },
  banner: {
    title: "Quelqu’un récupère votre compte",
    link: (when) =>
      `Une nouvelle clé d’accès, créée avec un lien reçu dans votre boîte e-mail, remplacera les vôtres le ${when}.`,
    code: (when) => `Une nouvelle clé d’accès, créée avec un code de l’assistance, sera ajoutée le ${when}.`,
    advice: "Si ce n’est pas vous, annulez dès maintenant.",
    action: "Annuler la récupération",
    done: "Récupération annulée",
  },
  hold: {
    title: "Délai d’attente pour la récupération",
    description:
      "Il vous laisse le temps d’annuler une récupération lancée par quelqu’un qui peut lire vos e-mails.",
    minimum: (length) => `Toute récupération attend au moins ${length}.`,
    label: (length) => `Faire attendre une récupération ${length}`,
    hint: "Si vous perdez toutes vos clés d’accès, vous devrez attendre aussi.",
    turnedOn: "Délai d’attente activé",
    turnedOff: "Délai d’attente désactivé",
  },
};
