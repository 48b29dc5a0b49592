import type { Catalogue } from "../shape";

export const profile: Catalogue["profile"] = {
  title: "Profil",
  description: (app) => `Vos informations sur ${app}.`,
  name: "Nom",
  email: "Adresse e-mail",
  verified: "Vérifiée",
  accountId: "Identifiant du compte",
  accountIdInSentence: "l’identifiant du compte",
  language: {
    label: "Langue des e-mails",
    edit: "Changer la langue des e-mails",
    description: "Ces pages suivent la langue de votre navigateur.",
    action: "Enregistrer la langue",
    done: "La langue de vos e-mails a été modifiée.",
  },
  editName: {
    button: "Modifier",
    label: "Modifier le nom",
    title: "Modifier votre nom",
    action: "Enregistrer le nom",
    done: "Votre nom a été modifié.",
  },
  changeEmail: {
    button: "Changer",
    title: "Changer d’adresse e-mail",
    description:
      "Nous enverrons un lien à la nouvelle adresse. Rien ne change tant que vous ne l’avez pas utilisé.",
    label: "Nouvelle adresse e-mail",
    isCurrent: "C’est déjà votre adresse.",
    action: "Envoyer le lien",
  },
  pendingEmail: {
    title: "Confirmez votre nouvelle adresse",
    body: (email) => `Nous avons envoyé un e-mail à ${email}.`,
    expires: (when) => `Son lien expire ${when}.`,
    withdraw: "Garder mon adresse actuelle",
  },
  emailChanged: {
    title: "Adresse e-mail modifiée",
    description: (email) =>
      `Votre compte utilise désormais ${email}. Nous avons prévenu votre ancienne adresse.`,
  },
};
