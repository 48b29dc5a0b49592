import type { supportLetters as english } from "../en/support";
import { ignoreIt, linkLasts, noPassword, restricted, time } from "./phrases";

const notYou = "Si no lo has solicitado, contacta de inmediato con el equipo de soporte.";

export const supportLetters: typeof english = {
  invitation: ({ app, link, linkLifetime }) => ({
    subject: `Te han invitado a ${app}`,
    paragraphs: [`Te han invitado a crear una cuenta de ${app}.`, noPassword],
    button: { label: "Aceptar la invitación", url: link },
    footnotes: [
      `El enlace es válido durante ${linkLifetime}, mientras no hayas creado tu llave de acceso.`,
      "Si no esperabas este mensaje, ignóralo. No se creará ninguna cuenta sin ti.",
    ],
  }),

  reset_link: ({ app, link, linkLifetime }) => ({
    subject: `Crea una nueva llave de acceso para tu cuenta de ${app}`,
    paragraphs: [
      "Nuestro equipo de soporte te envía este enlace para que puedas volver a entrar en tu cuenta.",
      "Cuando crees una nueva llave de acceso, las demás dejarán de funcionar y se cerrará la sesión en todos los dispositivos.",
    ],
    button: { label: "Crear una llave de acceso", url: link },
    footnotes: [`${linkLasts(linkLifetime)} El equipo de soporte nunca te lo pedirá.`, ignoreIt],
  }),

  passkeys_cleared: ({ app, origin }) => ({
    subject: `Se han quitado las llaves de acceso de tu cuenta de ${app}`,
    paragraphs: [
      "Nuestro equipo de soporte ha quitado todas las llaves de acceso de tu cuenta, así que ninguna permite ya iniciar sesión.",
      `Si aún tienes una sesión abierta, añade una nueva llave en ${origin}/account/passkeys`,
      "Si no, recupera tu cuenta para crear una.",
    ],
    button: { label: "Recuperar tu cuenta", url: `${origin}/recover` },
    footnotes: [notYou],
  }),

  access_reset: ({ app, origin }, { expiresAt }) => ({
    subject: `El equipo de soporte ha emitido un código para tu cuenta de ${app}`,
    paragraphs: [
      "Nuestro equipo de soporte ha cerrado la sesión en todos los dispositivos y ha emitido un código para crear una nueva llave de acceso.",
      `El código se da por teléfono, nunca por correo. Es válido hasta el ${time(expiresAt)}.`,
    ],
    button: { label: "Introducir el código", url: `${origin}/recover/code` },
    footnotes: [notYou],
  }),

  enrolled_after_reset: ({ app, origin }, { restrictedUntil }) => ({
    subject: `Tu cuenta de ${app} tiene una nueva llave de acceso`,
    paragraphs: [
      "Se ha creado una nueva llave de acceso para tu cuenta, después de que nuestro equipo de soporte restableciera el acceso.",
      restricted(restrictedUntil),
      "Si no has sido tú, recupera la cuenta, lo que quitará esa llave de acceso, y contacta con el equipo de soporte.",
    ],
    button: { label: "No he sido yo", url: `${origin}/recover`, isWayOut: true },
  }),
};
