import type { Catalogue } from "../shape";

export const merge: Catalogue["merge"] = {
  title: "Fusion",
  description: "Réunissez deux de vos comptes, avec leurs données et leurs clés d’accès.",
  request: {
    title: "Demander une fusion à l’assistance",
    description:
      "L’assistance examine votre demande. Chaque adresse e-mail reçoit ensuite un code, et rien ne change tant que vous n’avez pas saisi les deux.",
    email: "Adresse e-mail de votre autre compte",
    isOwn: "C’est l’adresse e-mail de ce compte.",
    action: "Envoyer la demande",
    sent: (other) =>
      `Vous avez demandé la fusion de ce compte avec ${other}. Nous vous écrirons dès que l’assistance aura répondu.`,
    withdraw: "Retirer la demande",
  },
  done: {
    title: "Vos comptes sont fusionnés",
    description: "Le compte que vous utilisiez est fermé. Sa clé d’accès ouvre désormais le compte conservé.",
  },
  open: {
    title: (other) => `Fusion avec ${other}`,
    ends: (when) => `Expire ${when}`,
    stays: "Conservé",
    closes: "Sera fermé",
    thisAccount: "Ce compte",
    otherAccount: "Votre autre compte",
    outcome: "Les données et les clés d’accès du compte fermé sont transférées vers le compte conservé.",
    steps: "Étapes",
    ownStep: "Confirmer depuis ce compte",
    ownHint: (other) => `Saisissez le code envoyé à ${other}, et non celui envoyé à cette adresse.`,
    otherStep: "Confirmer depuis votre autre compte",
    otherHint: (other, own) => `Connectez-vous en tant que ${other} et saisissez le code envoyé à ${own}.`,
    done: "Terminé",
    waiting: "En attente",
    switchAccount: "Changer de compte",
    code: "Code",
    triesLeft: (count) => (count < 2 ? `Il reste ${count} essai.` : `Il reste ${count} essais.`),
    crossed: (other) =>
      `Ce code a été envoyé à ce compte et doit être saisi dans l’autre. Ici, saisissez le code envoyé à ${other}.`,
    neverAsked: "L’assistance ne vous le demandera jamais.",
    confirm: "Confirmer la fusion",
    lastStep: {
      primary: "C’est la dernière étape. La fusion commence dès que vous confirmez.",
      secondary:
        "C’est la dernière étape. La fusion commence aussitôt et vous déconnecte ; la même clé d’accès ouvrira ensuite le compte conservé.",
    },
    choose: (label) => `À conserver : ${label}`,
    chooseHint:
      "Si les deux comptes ont leurs propres données, seules celles que vous choisissez sont utilisées. Tout ce qui en dépend est conservé.",
    whose: { primary: "De ce compte", secondary: "De l’autre compte" },
    running: "Fusion de vos comptes…",
  },
  cancel: {
    action: "Annuler la fusion",
    title: "Annuler cette fusion ?",
    description:
      "Les deux comptes restent inchangés et les deux codes cessent de fonctionner. L’assistance peut lancer une nouvelle fusion.",
    ofLink: (other, survives) =>
      `L’assistance a lancé la fusion de votre compte avec celui de ${other}. ${survives ? "Le vôtre serait conservé et l’autre fermé." : "L’autre serait conservé et le vôtre fermé."}`,
    goBack: "La maintenir",
    keep: "Si vous souhaitez cette fusion, fermez cette page.",
    done: {
      title: "Fusion annulée",
      description: "Les deux comptes sont inchangés et les codes ne sont plus valables.",
    },
    dead: "La fusion a déjà été annulée, a expiré ou a été effectuée. Si elle a eu lieu contre votre gré, contactez immédiatement l’assistance.",
  },
  history: {
    title: "Vos fusions",
    formerAccount: "Un ancien compte",
    statuses: {
      completed: "Effectuée",
      reversal_pending: "Séparation en cours",
      reversed: "Comptes séparés",
      cancelled: "Annulée",
      expired: "Expirée",
      failed: "Échec",
    },
    reversible: (date) => `L’assistance peut séparer les comptes jusqu’au ${date}`,
    reversing: (time) => `Séparation le ${time}, sauf si vous la bloquez avec le lien reçu par e-mail`,
    unchanged: "Rien n’a été modifié",
  },
  reversal: {
    title: "Séparer de nouveau vos comptes ?",
    description: (other, time) =>
      `L’assistance a demandé à séparer votre compte de celui de ${other}. La séparation aura lieu le ${time}, ou dès que les deux adresses l’auront confirmée.`,
    effects: [
      "Chaque compte retrouve son adresse, ses données et ses clés d’accès.",
      "Ce qui a été créé depuis la fusion reste dans le compte conservé, et ce qui a été supprimé depuis reste supprimé.",
      "Les clés d’accès ajoutées depuis cessent de fonctionner et tous les appareils sont déconnectés.",
    ],
    confirm: "Confirmer la séparation",
    block: "Bloquer la séparation",
    confirmed:
      "Vous avez confirmé. Tant que l’autre adresse ne l’a pas fait, vous pouvez encore bloquer la séparation.",
    blocked: {
      title: "Séparation bloquée",
      description: "Vos comptes restent fusionnés. Rien n’a été modifié.",
    },
    running: {
      title: "Vos comptes sont en cours de séparation",
      description: "Les deux adresses ont confirmé. Chacune recevra un e-mail une fois l’opération terminée.",
    },
    dead: "La séparation a déjà été bloquée ou effectuée. Nous vous avons indiqué le résultat par e-mail.",
  },
};
