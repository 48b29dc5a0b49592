import type { Catalogue } from "../shape";

export const account: Catalogue["account"] = {
  navigation: "Compte",
  menu: "Menu du compte",
  signOut: "Se déconnecter",
  goToAccount: "Accéder à votre compte",
  continueTo: (app) => `Continuer vers ${app}`,
  backTo: (app) => `Retour à ${app}`,
  newDevice: "Nouvel appareil ?",
  help: {
    label: "Aide",
    privacy: "Politique de confidentialité",
    terms: "Conditions d’utilisation",
  },
  restriction: {
    title: "Certaines modifications sont suspendues",
    onHold: (until) => `Suspendu jusqu’au ${until}.`,
    body: (until) =>
      `Ce compte a été récupéré récemment. Pour le protéger, vous ne pouvez pas changer son adresse e-mail, exporter ses données, le supprimer ni le fusionner avant le ${until}.`,
  },
};
