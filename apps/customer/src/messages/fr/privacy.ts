import type { Catalogue } from "../shape";

export const privacy: Catalogue["privacy"] = {
  title: "Confidentialité",
  description:
    "Obtenez une copie de vos données, consultez leur durée de conservation ou supprimez votre compte.",
  export: {
    title: "Télécharger vos données",
    description: "Un fichier ZIP avec vos données en JSON, et en CSV pour les tableurs.",
    request: "Demander une copie",
    list: "Copies de vos données",
    copy: (date) => `Copie du ${date}`,
    building: "Préparation de votre copie",
    willMail: "Vous pouvez quitter cette page. Nous vous enverrons un e-mail quand la copie sera prête.",
    ready: "Prête",
    isReady: "Votre copie est prête à être téléchargée.",
    deleted: (when) => `Suppression ${when}`,
    download: "Télécharger",
    downloadOf: (copy) => `Télécharger : ${copy}`,
    failed:
      "Nous n’avons pas pu créer cette copie. Notre équipe est prévenue, et vous pouvez en redemander une.",
  },
  retention: {
    title: "Durées de conservation",
    account: "Votre profil et vos clés d’accès",
    whileAccount: "Tant que vous avez un compte",
    thenDetached: "Tant que vous avez un compte, puis sans lien avec vous",
  },
  use: {
    title: "Utilisation de vos données",
    controller: "Responsable",
    purposes: "Finalités",
    recipients: "Destinataires",
    contact: "Questions",
  },
  erase: {
    title: "Supprimer votre compte",
    description: (length: string): string =>
      `Il sera fermé aussitôt, puis définitivement supprimé au bout de ${length}.`,
    button: "Supprimer le compte…",
    dialog: "Supprimer votre compte ?",
    now: { title: "Maintenant", body: "Votre compte est fermé et tous les appareils sont déconnectés." },
    until: {
      title: (date) => `Jusqu’au ${date}`,
      body: "Vous pouvez annuler, avec le lien reçu par e-mail et l’une de vos clés d’accès.",
    },
    goes: {
      title: "Ensuite, suppression définitive",
      own: "Votre profil, vos clés d’accès, vos appareils et les copies de vos données",
    },
    stays: {
      title: "Ce qui est conservé",
      history: (length: string): string =>
        `L’historique d’activité, sans rien qui vous identifie, pendant ${length}`,
      detached: (label) => `${label}, sans lien avec vous`,
      kept: (label, reason) => `${label} : ${reason}`,
    },
    downloadFirst: "Une fois le compte fermé, vous ne pourrez plus télécharger vos données.",
    word: "supprimer",
    typeWord: (word) => `Saisissez « ${word} » pour confirmer`,
    action: "Supprimer mon compte",
  },
  closed: {
    title: "Votre compte est fermé",
    erasedOn: (date) => `Il sera définitivement supprimé le ${date}.`,
    howToCancel: "Si vous changez d’avis d’ici là, utilisez le lien que nous vous avons envoyé par e-mail.",
  },
  cancel: {
    title: "Conservez votre compte",
    description:
      "Confirmez avec l’une de vos clés d’accès pour annuler la suppression. Rien n’a encore été supprimé.",
    action: "Annuler la suppression",
    done: {
      title: "Votre compte est rétabli",
      description: "Il ne sera pas supprimé. Connectez-vous pour continuer.",
    },
    dead: "La suppression a déjà été annulée, ou le compte a été supprimé. Si ce n’est ni l’un ni l’autre, contactez l’assistance.",
    noPasskey: "Pas de clé d’accès ? Contactez l’assistance avant la date indiquée dans l’e-mail.",
  },
};
