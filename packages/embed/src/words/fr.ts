import type { Words } from "./en";

export const frenchWords: Words = {
  signIn: {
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
    action: "Connexion par clé d’accès",
    email: "Adresse e-mail",
    emailHint: "Facultatif. Vos clés d’accès s’affichent ici.",
    review: "Voir ce qui s’est passé",
    contactSupport: "Contacter l’assistance",
  },
  signUp: {
    name: "Nom",
    title: "Créez votre compte",
    description:
      "Pas de mot de passe : vous vous connecterez avec votre empreinte, votre visage ou le verrouillage de l’écran.",
    email: "Adresse e-mail",
    allowlistHint: "L’inscription est réservée aux adresses autorisées.",
    action: "S’inscrire avec une clé d’accès",
    terms: {
      before: "En créant un compte, vous acceptez les ",
      link: "conditions d’utilisation",
      after: ".",
    },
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
  },
  checkEmail: {
    title: "Consultez vos e-mails",
    sent: "Suivez le lien de notre e-mail pour terminer votre inscription. Nous l’avons envoyé à :",
    comeBack: "Revenez ensuite ici pour vous connecter.",
    openInbox: "Ouvrir la boîte locale",
  },
  user: {
    menu: "Menu du compte",
    signedInAs: "Session ouverte pour",
    carryOn: "Continuer",
    manage: "Gérer le compte",
    signOut: "Se déconnecter",
  },
  field: {
    required: "Remplissez ce champ.",
    email: "Saisissez une adresse comme nom@example.com.",
    invalid: "Cette saisie est vide, trop longue ou contient des caractères non autorisés.",
  },
  requestIdLabel: "Identifiant de la requête",
  retryAt: (when) => `Vous pourrez réessayer ${when}.`,
  failures: {
    cancelled:
      "La demande de clé d’accès a été fermée ou a expiré. Réessayez quand vous le souhaitez. Une clé de sécurité doit avoir un code PIN.",
    already_registered:
      "Cet appareil contient déjà une clé d’accès pour votre compte. Utilisez un autre appareil ou une clé de sécurité.",
    unsupported:
      "Ce navigateur ne prend pas en charge les clés d’accès. Mettez-le à jour ou ouvrez cette page dans un autre.",
    unsuitable_authenticator:
      "Cet appareil ou cette clé ne peut pas contenir de clé d’accès. Il lui faut un verrouillage de l’écran, un code PIN ou une empreinte digitale.",
    no_pin:
      "Votre appareil ou votre clé de sécurité n’a pas vérifié votre identité. Configurez-y un code PIN, une empreinte ou un verrouillage de l’écran, puis réessayez.",
    in_app_browser:
      "Les clés d’accès risquent de ne pas fonctionner dans cette application. Depuis son menu, ouvrez cette page dans Safari, Chrome ou un autre navigateur.",
    wrong_site:
      "Les clés d’accès ne fonctionnent pas à cette adresse. Ouvrez le site à son adresse habituelle.",
    authenticator_error:
      "Votre appareil n’a pas pu terminer la demande de clé d’accès. Réessayez ou utilisez un autre appareil.",
    cookies_blocked:
      "Ce navigateur bloque le cookie nécessaire à la connexion. Autorisez les cookies pour ce site, puis réessayez.",
    offline: "Le serveur est injoignable. Vérifiez votre connexion et réessayez.",
    unexpected: "Une erreur s’est produite. Réessayez.",
  },
  reasons: {
    invalid_input: "L’une de vos saisies n’est pas valide. Vérifiez-la et réessayez.",
    origin_not_allowed: "Cela ne fonctionne pas à cette adresse. Ouvrez le site à son adresse habituelle.",
    rate_limited: "Il y a eu trop de tentatives.",
    internal_error:
      "Une erreur s’est produite de notre côté. Réessayez, et indiquez l’identifiant de la requête si vous contactez l’assistance.",
    unavailable: "Le service est momentanément indisponible. Réessayez dans un instant.",
    invalid_challenge: "La demande de clé d’accès a expiré. Réessayez.",
    invalid_passkey:
      "Cette clé d’accès ne peut pas être utilisée ici. Essayez un autre appareil ou gestionnaire de mots de passe.",
    unknown_passkey:
      "Cette clé d’accès ne correspond à aucun compte ici. Essayez-en une autre ou récupérez votre compte.",
    passkey_rejected: "La clé d’accès n’a pas pu être vérifiée. Réessayez ou utilisez-en une autre.",
    email_not_verified:
      "Vérifiez votre adresse e-mail avant de vous connecter. Le lien se trouve dans l’e-mail que nous vous avons envoyé.",
    account_suspended: "Ce compte est suspendu. Contactez l’assistance pour en savoir plus.",
    erasure_pending:
      "Ce compte est fermé et sera supprimé. Le lien reçu par e-mail permet encore d’annuler la suppression.",
    recovery_pending:
      "Une récupération de ce compte est déjà en attente. Sa nouvelle clé d’accès fonctionnera à la fin du délai.",
    signup_closed: "Les inscriptions sont fermées.",
    invitation_required: "L’inscription se fait uniquement sur invitation.",
    signup_not_allowed:
      "L’inscription n’est pas ouverte à cette adresse. Si vous avez une adresse professionnelle, essayez-la.",
    passkey_already_registered:
      "Cette clé d’accès est déjà enregistrée. Utilisez un autre appareil ou une clé de sécurité.",
    locked_out: "L’accès est temporairement verrouillé après trop d’échecs.",
    auth_disabled:
      "La connexion est temporairement désactivée. Votre compte est intact ; réessayez plus tard.",
  },
};
