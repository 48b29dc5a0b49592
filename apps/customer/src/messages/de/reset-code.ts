import type { Catalogue } from "../shape";

export const resetCode: Catalogue["resetCode"] = {
  offer: "Ich habe einen Code vom Support",
  title: "Code eingeben",
  description: "Mit dem Code vom Support können Sie einen neuen Passkey erstellen.",
  email: "E-Mail-Adresse",
  code: "Code",
  codeHint: "Zwölf Buchstaben und Ziffern. Großschreibung und Bindestriche spielen keine Rolle.",
  action: "Neuen Passkey erstellen",
  locked: "Der Support kann die Sperre früher aufheben.",
};
