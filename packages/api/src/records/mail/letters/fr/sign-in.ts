import type { signInLetters as english } from "../en/sign-in";
import { ignoreIt, linkLasts, nothingToDo, restricted } from "./phrases";

const mayDispute =
  "Si ce n’était pas vous, gardez votre ancienne clé d’accès et essayez vite de vous connecter avec elle. La page indiquera si vous pouvez contester.";

export const signInLetters: typeof english = {
  verify_email: ({ app, link, linkLifetime }) => ({
    subject: `Vérifiez votre adresse e-mail pour ${app}`,
    paragraphs: [
      `Confirmez que cette adresse est bien la vôtre pour terminer la création de votre compte ${app}.`,
    ],
    button: { label: "Vérifier l’adresse e-mail", url: link },
    footnotes: [
      linkLasts(linkLifetime),
      "Si vous n’êtes pas à l’origine de cette inscription, ignorez ce message. Le compte ne peut pas être utilisé.",
    ],
  }),

  address_taken: ({ app, origin }) => ({
    subject: `Vous avez déjà un compte ${app}`,
    paragraphs: [
      `Quelqu’un a tenté de s’inscrire sur ${app} avec cette adresse, qui a déjà un compte. Rien n’a été modifié.`,
      `Si c’était vous, connectez-vous avec votre clé d’accès habituelle ; celle que vous venez de créer n’ouvre rien et peut être supprimée. Si vous avez perdu l’ancienne, récupérez votre compte sur ${origin}/recover`,
    ],
    button: { label: "Se connecter", url: `${origin}/sign-in` },
    footnotes: [nothingToDo],
  }),

  recovery: ({ app, link, linkLifetime }) => ({
    subject: `Récupérez votre compte ${app}`,
    paragraphs: [
      "Utilisez ce lien pour créer une nouvelle clé d’accès pour votre compte.",
      "Vos autres clés d’accès cesseront alors de fonctionner et tous les appareils seront déconnectés.",
    ],
    button: { label: "Créer une clé d’accès", url: link },
    footnotes: [linkLasts(linkLifetime), ignoreIt],
  }),

  recovered: ({ app, origin }, { restrictedUntil }) => ({
    subject: `Votre compte ${app} a une nouvelle clé d’accès`,
    paragraphs: [
      "Votre compte a été récupéré avec une nouvelle clé d’accès. Les autres ne fonctionnent plus et tous les appareils ont été déconnectés.",
      restricted(restrictedUntil),
      "Si ce n’était pas vous, sécurisez d’abord cette boîte e-mail. Récupérez ensuite le compte vous-même, puis contactez l’assistance.",
    ],
    button: { label: "Ce n’était pas moi", url: `${origin}/recover`, isWayOut: true },
    footnotes: [mayDispute],
  }),

  passkey_added: ({ app, origin }, { label }) => ({
    subject: `Une clé d’accès a été ajoutée à votre compte ${app}`,
    paragraphs: [
      `La clé d’accès « ${label} » permet désormais de se connecter à votre compte.`,
      "Si vous ne l’avez pas ajoutée, supprimez-la et déconnectez vos autres appareils.",
    ],
    button: { label: "Vérifier vos clés d’accès", url: `${origin}/account/passkeys` },
  }),

  passkey_removed: ({ app, origin }, { label }) => ({
    subject: `Une clé d’accès a été supprimée de votre compte ${app}`,
    paragraphs: [
      `La clé d’accès « ${label} » ne fonctionne plus, et les appareils connectés avec elle ont été déconnectés.`,
      `Si vous ne l’avez pas supprimée, récupérez votre compte sur ${origin}/recover`,
    ],
    button: { label: "Vérifier vos clés d’accès", url: `${origin}/account/passkeys` },
    footnotes: [mayDispute],
  }),

  passkey_copied: ({ app, origin }, { label }) => ({
    subject: `Une de vos clés d’accès ${app} a peut-être été copiée`,
    paragraphs: [
      `La clé d’accès « ${label} » s’est comportée comme une copie, et une connexion avec elle a donc été refusée.`,
      `Ajoutez une nouvelle clé d’accès, puis supprimez celle-ci. Si vous ne pouvez pas vous connecter, récupérez votre compte sur ${origin}/recover`,
    ],
    button: { label: "Vérifier vos clés d’accès", url: `${origin}/account/passkeys` },
  }),
};
