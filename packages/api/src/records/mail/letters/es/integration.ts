import type { integrationLetters as english } from "../en/integration";
import { linkLasts, noPassword } from "./phrases";

export const integrationLetters: typeof english = {
  account_created: ({ app, link, linkLifetime }) => ({
    subject: `Tu cuenta de ${app} está lista`,
    paragraphs: [`Se ha creado una cuenta de ${app} para esta dirección.`, noPassword],
    button: { label: "Crear tu llave de acceso", url: link },
    footnotes: [linkLasts(linkLifetime), "Si no esperabas este mensaje, ignóralo."],
  }),
};
