import type { Catalogue } from "../shape";

export const resetCode: Catalogue["resetCode"] = {
  offer: "J’ai un code de l’assistance",
  title: "Saisissez votre code",
  description: "Le code fourni par l’assistance vous permet de créer une nouvelle clé d’accès.",
  email: "Adresse e-mail",
  code: "Code",
  codeHint: "Douze lettres et chiffres. Les majuscules et les tirets n’ont pas d’importance.",
  action: "Créer une clé d’accès",
  locked: "L’assistance peut lever le verrouillage plus tôt.",
};
