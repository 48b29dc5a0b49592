import type { Catalogue } from "../shape";

export const invite: Catalogue["invite"] = {
  title: "Acepta tu invitación",
  description: (app) => `Crea una llave de acceso para terminar de configurar tu cuenta de ${app}:`,
  terms: { before: "Acepto las ", link: "condiciones de uso", newTab: " (se abre en otra pestaña)" },
  action: "Crear cuenta con llave",
  recover: "Recuperar esa cuenta",
  done: {
    title: "Tu cuenta está lista",
    description: "Inicia sesión con la llave de acceso que acabas de crear.",
  },
};
