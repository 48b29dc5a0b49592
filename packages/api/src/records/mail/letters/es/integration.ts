import type { integrationLetters as english } from "../en/integration";
import { ignoreIt, linkLasts, noPassword, restricted } from "./phrases";

export const integrationLetters: typeof english = {
  account_created: ({ app, link, linkLifetime }) => ({
    subject: `Tu cuenta de ${app} está lista`,
    paragraphs: [`Se ha creado una cuenta de ${app} para esta dirección.`, noPassword],
    button: { label: "Crear tu llave de acceso", url: link },
    footnotes: [linkLasts(linkLifetime), "Si no esperabas este mensaje, ignóralo."],
  }),

  first_passkey: ({ app, link, linkLifetime }) => ({
    subject: `Crea tu llave de acceso para ${app}`,
    paragraphs: [
      `Ya tienes una cuenta de ${app}. Usa este enlace para crear su primera llave de acceso.`,
      noPassword,
    ],
    button: { label: "Crear tu llave de acceso", url: link },
    footnotes: [linkLasts(linkLifetime), ignoreIt],
  }),

  first_passkey_created: ({ app, origin }, facts) => ({
    subject: `Tu llave de acceso para ${app} está lista`,
    paragraphs: [
      "Has creado tu primera llave de acceso. Úsala para iniciar sesión a partir de ahora.",
      restricted(facts.restrictedUntil),
      "Si no has sido tú, protege primero este buzón. Después recupera tú la cuenta y contacta con el equipo de soporte.",
    ],
    button: { label: "No he sido yo", url: `${origin}/recover`, isWayOut: true },
  }),
};
