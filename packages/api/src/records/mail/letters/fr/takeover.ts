import type { takeoverLetters as english } from "../en/takeover";
import { linkLasts, time } from "./phrases";

const secureMailbox = "Si quelqu’un d’autre peut lire cette boîte e-mail, sécurisez-la dès maintenant.";

export const takeoverLetters: typeof english = {
  email_changed: ({ app, link, linkLifetime }) => ({
    subject: `Votre compte ${app} a une nouvelle adresse`,
    paragraphs: [
      "L’adresse e-mail de votre compte a été modifiée. Les messages qui le concernent n’arriveront plus ici.",
      link
        ? "Si ce n’était pas vous, annulez le changement. Il vous faut une clé d’accès que le compte avait auparavant, même si elle a été supprimée depuis."
        : "Si ce n’était pas vous, contactez immédiatement l’assistance.",
    ],
    ...(link && {
      button: { label: "Annuler le changement", url: link, isWayOut: true },
      footnotes: [linkLasts(linkLifetime)],
    }),
  }),

  email_change_undone: ({ app, origin }) => ({
    subject: `Votre compte ${app} utilise de nouveau cette adresse`,
    paragraphs: [
      "Le changement d’adresse e-mail a été annulé. Seule la clé d’accès qui l’a confirmé fonctionne encore, et tous les appareils ont été déconnectés.",
      "Si ce n’était pas vous, essayez de vous connecter avec votre clé d’accès. La page vous permettra de contester sa suppression.",
    ],
    button: { label: "Se connecter", url: `${origin}/sign-in` },
  }),

  email_taken_back: ({ app }) => ({
    subject: `Un compte ${app} n’utilise plus cette adresse`,
    paragraphs: [
      "Le compte a été rétabli dans un état antérieur. Les messages qui le concernent n’arriveront plus ici.",
      "Si ce compte est le vôtre et que vous ne pouvez pas vous connecter, contactez l’assistance.",
    ],
  }),

  dispute_opened: ({ app, origin }) => ({
    subject: `Votre compte ${app} est suspendu pendant une contestation`,
    paragraphs: [
      "Quelqu’un a utilisé une clé d’accès supprimée du compte pour contester cette suppression.",
      "Personne ne peut se connecter tant que notre assistance n’a pas décidé à qui appartient le compte. Contactez-la pour l’y aider.",
      `Si votre propre clé d’accès a été supprimée et que vous ne l’avez pas encore contesté, essayez de vous connecter avec elle sur ${origin}/sign-in`,
    ],
  }),

  dispute_restored: ({ app, origin }) => ({
    subject: `Votre compte ${app} a été rétabli`,
    paragraphs: [
      "Notre assistance a tranché la contestation et rétabli vos anciennes clés d’accès. Les plus récentes ne fonctionnent plus.",
      "Toute récupération de votre compte est désormais soumise à un délai d’attente, pendant lequel vous pouvez l’annuler. Connectez-vous et vérifiez que chaque clé d’accès est bien la vôtre.",
      secureMailbox,
    ],
    button: { label: "Se connecter", url: `${origin}/sign-in` },
  }),

  dispute_upheld: ({ app }) => ({
    subject: `La contestation concernant votre compte ${app} est close`,
    paragraphs: [
      "Notre assistance a décidé de maintenir le changement. La clé d’accès qui l’a contesté est définitivement désactivée.",
      "Si vous pensez qu’il s’agit d’une erreur, contactez l’assistance.",
    ],
  }),

  recovery_pending: ({ app, origin }, { until, byCode }) => ({
    subject: `Quelqu’un récupère votre compte ${app}`,
    paragraphs: [
      byCode
        ? `Une nouvelle clé d’accès a été créée avec un code de notre assistance. Elle sera ajoutée à votre compte le ${time(until)}.`
        : `Une nouvelle clé d’accès a été créée avec un lien envoyé à cette adresse. Elle remplacera vos autres clés d’accès le ${time(until)}.`,
      "Si c’était vous, il suffit d’attendre. Sinon, connectez-vous d’ici là avec votre clé d’accès et annulez la récupération.",
    ],
    button: { label: "Ce n’était pas moi", url: `${origin}/account/passkeys`, isWayOut: true },
  }),

  recovery_cancelled: ({ app }) => ({
    subject: `La récupération de votre compte ${app} a été annulée`,
    paragraphs: [
      "La récupération a été annulée avec l’une de vos clés d’accès. La nouvelle clé d’accès ne fonctionnera jamais.",
      secureMailbox,
      "Si vous aviez lancé la récupération sans l’annuler, quelqu’un d’autre détient votre clé d’accès. Contactez immédiatement l’assistance.",
    ],
  }),

  hold_enabled: ({ app, origin }) => ({
    subject: `La récupération de votre compte ${app} a désormais un délai d’attente`,
    paragraphs: [
      "Une récupération ne prend désormais effet qu’après un délai. D’ici là, vous pouvez l’annuler avec l’une de vos clés d’accès.",
      "Si vous ne l’avez pas activé, contactez immédiatement l’assistance.",
    ],
    button: { label: "Vérifier vos clés d’accès", url: `${origin}/account/passkeys` },
  }),

  hold_disabled: ({ app, origin }) => ({
    subject: `Le délai d’attente de votre compte ${app} a été désactivé`,
    paragraphs: [
      "Votre propre délai d’attente pour la récupération a été désactivé.",
      "Si ce n’était pas vous, réactivez-le et déconnectez vos autres appareils.",
    ],
    button: { label: "Vérifier vos clés d’accès", url: `${origin}/account/passkeys` },
  }),
};
