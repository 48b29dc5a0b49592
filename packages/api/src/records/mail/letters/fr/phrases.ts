import { timeInWords } from "../../../../base/languages/format";

export const time = (isoTime: string): string => timeInWords(isoTime, "fr");
export const linkLasts = (lifetime: string): string =>
  `Le lien est à usage unique et reste valable ${lifetime}.`;
export const ignoreIt = "Si vous n’avez rien demandé, ignorez ce message. Rien n’a été modifié.";
export const nothingToDo = "Si ce n’était pas vous, vous n’avez rien à faire.";
export const noPassword =
  "Il n’y a pas de mot de passe : vous vous connectez avec une clé d’accès, par empreinte digitale, reconnaissance faciale ou verrouillage de l’écran.";
export const restricted = (until: string): string =>
  `Jusqu’au ${time(until)}, il est impossible de changer l’adresse du compte, d’exporter ses données, de le supprimer ou de le fusionner.`;
