import type { UiWording } from "./wording";

export const frenchWording: UiWording = {
  cancel: "Annuler",
  close: "Fermer",
  retry: "Réessayer",
  loading: "Chargement",
  skipToContent: "Aller au contenu",
  copy: (what) => `Copier ${what}`,
  copied: "Copié",
  copyFailed: "Copie impossible. Sélectionnez le texte et copiez-le vous-même.",
  justNow: "à l’instant",
  requestId: "l’identifiant de la requête",
  requestIdLabel: "Identifiant de la requête",
  loadFailed: "Chargement impossible",
  retryAt: (when) => `Vous pourrez réessayer ${when}.`,
  notFound: {
    title: "Page introuvable",
    body: "L’adresse contient peut-être une erreur, ou la page a été déplacée.",
  },
  field: {
    required: "Remplissez ce champ.",
    unticked: "Cochez cette case pour continuer.",
    email: "Saisissez une adresse comme nom@example.com.",
    invalid: "Cette saisie est vide, trop longue ou contient des caractères non autorisés.",
  },
  table: {
    noMatch: "Aucun résultat",
    noMatchHint: "Vérifiez l’orthographe, ou essayez avec moins de mots et de filtres.",
    clearFilters: "Effacer la recherche",
    previous: "Précédent",
    next: "Suivant",
    page: (page) => `Page ${page}`,
  },
  signIn: {
    action: "Connexion par clé d’accès",
    email: "Adresse e-mail",
    emailHint: "Facultatif. Vos clés d’accès s’affichent ici.",
  },
  stepUp: {
    title: "Confirmez votre identité",
    body: "Cette action est sensible. Utilisez votre clé d’accès, et elle se poursuivra automatiquement.",
    action: "Utiliser la clé d’accès",
  },
  failures: {
    cancelled: "La demande de clé d’accès a été fermée ou a expiré. Réessayez quand vous le souhaitez.",
    already_registered:
      "Cet appareil contient déjà une clé d’accès pour votre compte. Utilisez un autre appareil ou une clé de sécurité.",
    unsupported:
      "Ce navigateur ne prend pas en charge les clés d’accès. Mettez-le à jour ou ouvrez cette page dans un autre.",
    unsuitable_authenticator:
      "Cet appareil ou cette clé ne peut pas contenir de clé d’accès. Il lui faut un verrouillage de l’écran, un code PIN ou une empreinte digitale.",
    wrong_site:
      "Les clés d’accès ne fonctionnent pas à cette adresse. Ouvrez le site à son adresse habituelle.",
    authenticator_error:
      "Votre appareil n’a pas pu terminer la demande de clé d’accès. Réessayez ou utilisez un autre appareil.",
    offline: "Le serveur est injoignable. Vérifiez votre connexion et réessayez.",
    unexpected: "Une erreur s’est produite. Réessayez.",
  },
};
