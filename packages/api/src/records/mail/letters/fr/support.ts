import type { supportLetters as english } from "../en/support";
import { ignoreIt, linkLasts, noPassword, restricted, time } from "./phrases";

const notYou = "Si vous n’avez rien demandé, contactez immédiatement l’assistance.";

export const supportLetters: typeof english = {
  invitation: ({ app, link, linkLifetime }) => ({
    subject: `Votre invitation à rejoindre ${app}`,
    paragraphs: [`Vous avez reçu une invitation à créer un compte ${app}.`, noPassword],
    button: { label: "Accepter l’invitation", url: link },
    footnotes: [
      `Le lien reste valable ${linkLifetime}, tant que vous n’avez pas créé votre clé d’accès.`,
      "Si vous n’attendiez pas ce message, ignorez-le. Aucun compte ne sera créé sans vous.",
    ],
  }),

  reset_link: ({ app, link, linkLifetime }) => ({
    subject: `Créez une nouvelle clé d’accès pour votre compte ${app}`,
    paragraphs: [
      "Notre assistance vous envoie ce lien pour que vous puissiez retrouver l’accès à votre compte.",
      "Dès que vous aurez créé une nouvelle clé d’accès, les autres cesseront de fonctionner et tous les appareils seront déconnectés.",
    ],
    button: { label: "Créer une clé d’accès", url: link },
    footnotes: [`${linkLasts(linkLifetime)} L’assistance ne vous le demandera jamais.`, ignoreIt],
  }),

  passkeys_cleared: ({ app, origin }) => ({
    subject: `Les clés d’accès de votre compte ${app} ont été supprimées`,
    paragraphs: [
      "Notre assistance a supprimé toutes les clés d’accès de votre compte. Aucune ne permet plus de se connecter.",
      `Si une session est encore ouverte quelque part, ajoutez-en une nouvelle sur ${origin}/account/passkeys`,
      "Sinon, récupérez votre compte pour en créer une.",
    ],
    button: { label: "Récupérer votre compte", url: `${origin}/recover` },
    footnotes: [notYou],
  }),

  access_reset: ({ app, origin }, { expiresAt }) => ({
    subject: `L’assistance a émis un code pour votre compte ${app}`,
    paragraphs: [
      "Notre assistance a déconnecté tous les appareils et émis un code qui permet de créer une nouvelle clé d’accès.",
      `Ce code est communiqué par téléphone, jamais par e-mail. Il est valable jusqu’au ${time(expiresAt)}.`,
    ],
    button: { label: "Saisir le code", url: `${origin}/recover/code` },
    footnotes: [notYou],
  }),

  enrolled_after_reset: ({ app, origin }, { restrictedUntil }) => ({
    subject: `Votre compte ${app} a une nouvelle clé d’accès`,
    paragraphs: [
      "Une nouvelle clé d’accès a été créée pour votre compte, après une réinitialisation par notre assistance.",
      restricted(restrictedUntil),
      "Si ce n’était pas vous, récupérez le compte, ce qui supprimera cette clé d’accès, puis contactez l’assistance.",
    ],
    button: { label: "Ce n’était pas moi", url: `${origin}/recover`, isWayOut: true },
  }),
};
