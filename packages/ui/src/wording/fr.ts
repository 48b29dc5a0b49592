import { frenchWords as forms } from "@keyfold/embed/words/fr";
import type { UiWording } from "./wording";

export const frenchWording: UiWording = {
  cancel: "Annuler",
  close: "Fermer",
  retry: "Réessayer",
  loading: "Chargement",
  skipToContent: "Aller au contenu",
  copy: (what) => `Copier ${what}`,
  copied: "Copié",
  copyFailed: "Copie impossible. Sélectionnez le texte et copiez-le vous-même.",
  justNow: "à l’instant",
  requestId: "l’identifiant de la requête",
  requestIdLabel: forms.requestIdLabel,
  loadFailed: "Chargement impossible",
  retryAt: forms.retryAt,
  notFound: {
    title: "Page introuvable",
    body: "L’adresse contient peut-être une erreur, ou la page a été déplacée.",
  },
  field: { ...forms.field, unticked: "Cochez cette case pour continuer." },
  table: {
    noMatch: "Aucun résultat",
    noMatchHint: "Vérifiez l’orthographe, ou essayez avec moins de mots et de filtres.",
    clearFilters: "Effacer la recherche",
    previous: "Précédent",
    next: "Suivant",
    page: (page) => `Page ${page}`,
  },
  signIn: forms.signIn,
  stepUp: {
    title: "Confirmez votre identité",
    body: "Cette action est sensible. Utilisez votre clé d’accès, et elle se poursuivra automatiquement.",
    action: "Utiliser la clé d’accès",
  },
  failures: forms.failures,
};
