import type { privacyLetters as english } from "../en/privacy";
import { ignoreIt, linkLasts, nothingToDo, time } from "./phrases";

export const privacyLetters: typeof english = {
  export_ready: ({ app, origin }, { expiresAt }) => ({
    subject: `Vos données ${app} sont prêtes à être téléchargées`,
    paragraphs: [
      `Une copie de vos données est prête. Connectez-vous pour la télécharger avant le ${time(expiresAt)}. Elle sera ensuite supprimée.`,
    ],
    button: { label: "Télécharger vos données", url: `${origin}/account/privacy` },
    footnotes: [
      "Si vous n’avez rien demandé, déconnectez vos autres appareils et vérifiez vos clés d’accès.",
    ],
  }),

  erasure_scheduled: ({ app, link }, { purgeAt, filed }) => ({
    subject: `Votre compte ${app} va être supprimé`,
    paragraphs: [
      filed
        ? "Notre assistance a enregistré votre demande de suppression et a fermé votre compte."
        : "Comme vous l’avez demandé, votre compte est fermé et tous les appareils sont déconnectés.",
      `Il sera définitivement supprimé le ${time(purgeAt)}. D’ici là, vous pouvez changer d’avis avec ce lien et l’une de vos clés d’accès.`,
    ],
    button: { label: "Conserver mon compte", url: link },
    footnotes: [
      "Conservez ce message. Si vous n’avez rien demandé, utilisez le lien dès maintenant ou contactez l’assistance.",
    ],
  }),

  erasure_cancelled: ({ app, origin }) => ({
    subject: `Votre compte ${app} ne sera pas supprimé`,
    paragraphs: ["La suppression est annulée. Votre compte et ses données sont intacts."],
    button: { label: "Se connecter", url: `${origin}/sign-in` },
  }),

  change_email: ({ app, link, linkLifetime }, { taken }) =>
    taken
      ? {
          subject: `Cette adresse a déjà un compte ${app}`,
          paragraphs: [
            `Quelqu’un a demandé à associer son compte ${app} à cette adresse, qui en a déjà un. Rien n’a été modifié.`,
            "Si les deux comptes sont à vous, l’assistance peut les fusionner.",
          ],
          footnotes: [nothingToDo],
        }
      : {
          subject: `Confirmez votre nouvelle adresse pour ${app}`,
          paragraphs: [
            `Confirmez que cette adresse est bien la vôtre, et votre compte ${app} l’utilisera désormais.`,
          ],
          button: { label: "Confirmer la nouvelle adresse", url: link },
          footnotes: [linkLasts(linkLifetime), ignoreIt],
        },
};
