import type { mergeLetters as english, MergeFacts } from "../en/merge";
import { linkLasts, nothingToDo, time } from "./phrases";

const whichStays = ({ other, survives }: MergeFacts): string =>
  survives
    ? `Ce compte-ci est conservé. Le compte de ${other} sera fermé, et ses données et clés d’accès seront transférées ici.`
    : `Le compte de ${other} est conservé. Celui-ci sera fermé, et ses données et clés d’accès seront transférées vers l’autre.`;

const neverAsked =
  "L’assistance ne vous demandera jamais un code de fusion. Ne le communiquez à personne, ni à l’oral ni par écrit.";
const cancel = "Annuler la fusion";
const enter = "Saisir les codes";
const afterReversal =
  "Ce qui a été créé depuis la fusion reste dans le compte conservé, et ce qui a été supprimé depuis reste supprimé.";
const endings = { cancelled: "a été annulée", expired: "a expiré", failed: "n’a pas pu être effectuée" };

export const mergeLetters: typeof english = {
  merge_code: ({ app, origin, link, code }, facts) => ({
    subject: `Votre code pour fusionner deux comptes ${app}`,
    paragraphs: [
      `L’assistance a lancé la fusion de ce compte avec celui de ${facts.other}. ${whichStays(facts)}`,
      `Pour accepter, connectez-vous en tant que ${facts.other} sur ${origin}/account/merge et saisissez le code ci-dessous. Connectez-vous ensuite avec cette adresse-ci et saisissez le code envoyé à l’autre.`,
      neverAsked,
    ],
    code,
    button: { label: enter, url: `${origin}/account/merge` },
    wayOut: { label: cancel, url: link },
    footnotes: [
      `Le code est valable jusqu’au ${time(facts.until)} et remplace tout code envoyé ici auparavant.`,
      "Si vous n’avez rien demandé, ou si l’autre compte n’est pas le vôtre, annulez. Rien n’est fusionné sans les deux codes.",
    ],
  }),

  merge_reminder: ({ app, origin, link }, facts) => ({
    subject: `La fusion de vos comptes ${app} est toujours en attente`,
    paragraphs: [
      `La fusion de ce compte avec celui de ${facts.other} n’est pas terminée. ${whichStays(facts)}`,
      `Saisissez les codes sur ${origin}/account/merge avant le ${time(facts.until)}, sans quoi la fusion expirera et rien ne changera.`,
      neverAsked,
    ],
    button: { label: enter, url: `${origin}/account/merge` },
    wayOut: { label: cancel, url: link },
  }),

  merge_swapped: ({ app, origin, link }, facts) => ({
    subject: `La fusion de vos comptes ${app} a changé de sens`,
    paragraphs: [
      `L’assistance a changé le compte à conserver. ${whichStays(facts)}`,
      "Les codes que vous avez reçus restent valables. Si ce n’est pas ce que vous avez demandé, annulez.",
    ],
    button: { label: enter, url: `${origin}/account/merge` },
    wayOut: { label: cancel, url: link },
  }),

  merge_request_declined: ({ app, origin }) => ({
    subject: `Vos comptes ${app} n’ont pas été fusionnés`,
    paragraphs: [
      "L’assistance a examiné votre demande et n’a pas lancé de fusion. Rien n’a changé.",
      "Vérifiez l’adresse e-mail de votre autre compte et refaites la demande, ou contactez l’assistance.",
    ],
    button: { label: "Refaire la demande", url: `${origin}/account/merge` },
  }),

  merge_ended: ({ app }, { other, how }) => ({
    subject: `Vos comptes ${app} n’ont pas été fusionnés`,
    paragraphs: [
      `La fusion de ce compte avec celui de ${other} ${endings[how]}. Les deux comptes sont inchangés et les codes ne sont plus valables.`,
      "Si vous souhaitez toujours les fusionner, contactez l’assistance.",
    ],
  }),

  merge_completed: ({ app, origin }, { other, survives, until }) => ({
    subject: `Vos comptes ${app} ont été fusionnés`,
    paragraphs: [
      survives
        ? `Le compte de ${other} a été intégré à celui-ci. Les clés d’accès des deux comptes vous connectent désormais ici.`
        : `Ce compte a été intégré à celui de ${other}. Vos clés d’accès vous y connectent désormais, et les e-mails sont envoyés à cette autre adresse.`,
      `S’il s’agit d’une erreur, ou si ce n’était pas vous, contactez l’assistance avant le ${time(until)}. D’ici là, les comptes peuvent être séparés.`,
    ],
    button: { label: "Se connecter", url: `${origin}/sign-in` },
  }),

  address_merged: ({ app, origin }) => ({
    subject: `Cette adresse appartient à un compte ${app} fusionné`,
    paragraphs: [
      `Quelqu’un a tenté de s’inscrire sur ${app} avec cette adresse. Son compte a été intégré à un autre, aucun nouveau compte n’a donc été créé.`,
      "Si c’était vous, connectez-vous avec une clé d’accès que vous aviez déjà ; celle que vous venez de créer n’ouvre rien et peut être supprimée. Si vous n’y arrivez pas, ou ne vous souvenez d’aucune fusion, contactez l’assistance.",
    ],
    button: { label: "Se connecter", url: `${origin}/sign-in` },
    footnotes: [nothingToDo],
  }),

  merge_reversal_notice: ({ app, link }, { other, until, formerAddress }) => ({
    subject: `Vos comptes ${app} vont être de nouveau séparés`,
    paragraphs: [
      `L’assistance a demandé à séparer de nouveau ce compte de celui de ${other}. La séparation aura lieu le ${time(until)}, sauf si l’une des deux adresses la bloque, ou plus tôt si les deux la confirment.`,
      `Chaque compte retrouve son adresse, ses données et ses clés d’accès. ${afterReversal} Les clés d’accès ajoutées depuis cesseront de fonctionner et tous les appareils seront déconnectés.`,
      ...(formerAddress
        ? [
            `Ce compte retrouvera alors son ancienne adresse e-mail, ${formerAddress}, et n’utilisera plus celle-ci. Vous pouvez bloquer la séparation.`,
          ]
        : []),
    ],
    button: { label: formerAddress ? "Vérifier et bloquer" : "Confirmer ou bloquer", url: link },
  }),

  merge_reversal_blocked: ({ app }, { other }) => ({
    subject: `Vos comptes ${app} restent fusionnés`,
    paragraphs: [
      `La demande de séparer ce compte de celui de ${other} a été bloquée depuis l’une des deux adresses. Rien n’a été modifié.`,
      "Si vous ne l’avez pas bloquée et n’êtes pas à l’origine de la fusion, contactez immédiatement l’assistance.",
    ],
  }),

  merge_reversed: ({ app, origin }, { other, formerAddress }) => ({
    subject: `Vos comptes ${app} sont de nouveau séparés`,
    paragraphs: [
      `Ce compte a été séparé de celui de ${other}. Connectez-vous avec une clé d’accès qu’il avait avant la fusion.`,
      `${afterReversal} Les clés d’accès ajoutées depuis ne fonctionnent plus et tous les appareils ont été déconnectés.`,
      ...(formerAddress
        ? [
            `Ce compte n’utilise plus cette adresse e-mail, sauf si l’ancienne, ${formerAddress}, appartient désormais à un autre compte. Si vous ne vous y attendiez pas, contactez l’assistance.`,
          ]
        : []),
    ],
    button: { label: "Se connecter", url: `${origin}/sign-in` },
  }),

  merge_reset_link: ({ app, origin, link, linkLifetime }) => ({
    subject: `Créez une nouvelle clé d’accès pour votre compte ${app}`,
    paragraphs: [
      "Depuis la séparation des comptes, celui-ci n’a plus de clé d’accès. Utilisez ce lien pour en créer une.",
    ],
    button: { label: "Créer une clé d’accès", url: link },
    footnotes: [`${linkLasts(linkLifetime)} Passé ce délai, demandez-en un autre sur ${origin}/recover`],
  }),
};
