import type { Catalogue } from "../shape";

export const mailedLinks: Catalogue["mailedLinks"] = {
  email: "Adresse e-mail",
  expired: {
    title: "Ce lien n’est plus valable",
    description:
      "Il a expiré ou a déjà été utilisé. Saisissez votre adresse e-mail pour en recevoir un nouveau.",
    action: "Envoyer un nouveau lien",
  },
  ask: {
    invitation: {
      title: "Recevoir un nouveau lien d’invitation",
      description: "Saisissez l’adresse e-mail à laquelle l’invitation a été envoyée.",
      action: "Envoyer le lien d’invitation",
    },
    verification: {
      title: "Recevoir un nouveau lien de vérification",
      description: "Saisissez l’adresse e-mail utilisée lors de votre inscription.",
      action: "Envoyer le lien de vérification",
    },
    recovery: {
      title: "Récupérez votre compte",
      description:
        "Saisissez votre adresse e-mail : nous vous enverrons un lien pour créer une nouvelle clé d’accès. Sa création supprime vos autres clés d’accès.",
      action: "Envoyer le lien de récupération",
    },
  },
  checkEmail: {
    title: "Consultez vos e-mails",
    sent: {
      invitation: "Si une invitation est en attente pour cette adresse, un nouveau lien est en route :",
      signUp: "Suivez le lien de notre e-mail pour terminer votre inscription. Nous l’avons envoyé à :",
      verification: "Si cette adresse est en attente de vérification, un nouveau lien est en route :",
      recovery: "Si cette adresse a un compte, un lien de récupération est en route :",
    },
    used: {
      title: "Le lien a été utilisé",
      description: "Connectez-vous ici avec votre clé d’accès pour continuer.",
    },
    sentSomewhere: "Suivez le lien de l’e-mail que nous vous avons envoyé.",
    hint: "Le lien est à usage unique et expire rapidement. Si vous ne recevez rien, vérifiez vos courriers indésirables.",
    localInbox: "Ce serveur conserve ses e-mails dans une boîte locale au lieu de les envoyer.",
    openInbox: "Ouvrir la boîte locale",
    resend: "Renvoyer l’e-mail",
    resent: "Demande renvoyée. Utilisez le lien de l’e-mail le plus récent.",
    wrongAddress: "Utiliser une autre adresse",
  },
};
