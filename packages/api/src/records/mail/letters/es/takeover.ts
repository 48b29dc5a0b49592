import type { takeoverLetters as english } from "../en/takeover";
import { linkLasts, time } from "./phrases";

const secureMailbox = "Si otra persona puede leer este buzón, protégelo ahora.";

export const takeoverLetters: typeof english = {
  email_changed: ({ app, link, linkLifetime }) => ({
    subject: `Tu cuenta de ${app} tiene una nueva dirección`,
    paragraphs: [
      "La dirección de correo de tu cuenta ha cambiado, y los mensajes sobre ella ya no llegarán aquí.",
      link
        ? "Si no la has cambiado tú, deshaz el cambio. Necesitas una llave de acceso que la cuenta tuviera antes, aunque se haya quitado después."
        : "Si no la has cambiado tú, contacta de inmediato con el equipo de soporte.",
    ],
    ...(link && {
      button: { label: "Deshacer el cambio", url: link, isWayOut: true },
      footnotes: [linkLasts(linkLifetime)],
    }),
  }),

  email_change_undone: ({ app, origin }) => ({
    subject: `Tu cuenta de ${app} vuelve a usar esta dirección`,
    paragraphs: [
      "Se ha deshecho el cambio de dirección de correo. Solo funciona la llave de acceso que lo confirmó, y se ha cerrado la sesión en todos los dispositivos.",
      "Si no has sido tú, intenta iniciar sesión con tu llave de acceso. La página te permitirá impugnar su retirada.",
    ],
    button: { label: "Iniciar sesión", url: `${origin}/sign-in` },
  }),

  email_taken_back: ({ app }) => ({
    subject: `Una cuenta de ${app} ya no usa esta dirección`,
    paragraphs: [
      "La cuenta ha vuelto a un estado anterior, y los mensajes sobre ella ya no llegarán aquí.",
      "Si la cuenta es tuya y no puedes iniciar sesión, contacta con el equipo de soporte.",
    ],
  }),

  dispute_opened: ({ app, origin }) => ({
    subject: `Tu cuenta de ${app} está suspendida por una impugnación`,
    paragraphs: [
      "Alguien ha usado una llave de acceso que se quitó de la cuenta para impugnar su retirada.",
      "Nadie puede iniciar sesión hasta que nuestro equipo de soporte decida de quién es la cuenta. Contacta con el equipo para ayudarle.",
      `Si se quitó tu propia llave de acceso y aún no lo has impugnado, intenta iniciar sesión con ella en ${origin}/sign-in`,
    ],
  }),

  dispute_restored: ({ app, origin }) => ({
    subject: `Se ha restaurado tu cuenta de ${app}`,
    paragraphs: [
      "Nuestro equipo de soporte ha resuelto la impugnación y ha restaurado tus llaves de acceso anteriores. Las más recientes ya no funcionan.",
      "La recuperación de tu cuenta tiene ahora un periodo de espera, durante el que puedes cancelarla. Inicia sesión y comprueba que todas las llaves de acceso son tuyas.",
      secureMailbox,
    ],
    button: { label: "Iniciar sesión", url: `${origin}/sign-in` },
  }),

  dispute_upheld: ({ app }) => ({
    subject: `La impugnación sobre tu cuenta de ${app} está cerrada`,
    paragraphs: [
      "Nuestro equipo de soporte ha decidido mantener el cambio. La llave de acceso que lo impugnó queda anulada definitivamente.",
      "Si crees que es un error, contacta con el equipo de soporte.",
    ],
  }),

  recovery_pending: ({ app, origin }, { until, byCode }) => ({
    subject: `Alguien está recuperando tu cuenta de ${app}`,
    paragraphs: [
      byCode
        ? `Se ha creado una llave de acceso con un código de nuestro equipo de soporte. Se añadirá a tu cuenta el ${time(until)}.`
        : `Se ha creado una llave de acceso con un enlace enviado a esta dirección. Sustituirá a tus otras llaves el ${time(until)}.`,
      "Si has sido tú, solo tienes que esperar. Si no, inicia sesión antes con tu llave de acceso y cancela la recuperación.",
    ],
    button: { label: "No he sido yo", url: `${origin}/account/passkeys`, isWayOut: true },
  }),

  recovery_cancelled: ({ app }) => ({
    subject: `Se ha cancelado la recuperación de tu cuenta de ${app}`,
    paragraphs: [
      "La recuperación se ha cancelado con una de tus llaves de acceso. La nueva llave no funcionará nunca.",
      secureMailbox,
      "Si iniciaste la recuperación y no la has cancelado tú, otra persona tiene tu llave de acceso. Contacta de inmediato con el equipo de soporte.",
    ],
  }),

  hold_enabled: ({ app, origin }) => ({
    subject: `La recuperación de tu cuenta de ${app} tiene ahora un periodo de espera`,
    paragraphs: [
      "Ahora una recuperación espera antes de aplicarse, y mientras tanto puedes cancelarla con una de tus llaves de acceso.",
      "Si no lo has activado tú, contacta de inmediato con el equipo de soporte.",
    ],
    button: { label: "Revisar tus llaves de acceso", url: `${origin}/account/passkeys` },
  }),

  hold_disabled: ({ app, origin }) => ({
    subject: `Se ha desactivado el periodo de espera de tu cuenta de ${app}`,
    paragraphs: [
      "Se ha desactivado tu propio periodo de espera para la recuperación.",
      "Si no has sido tú, vuelve a activarlo y cierra la sesión en tus otros dispositivos.",
    ],
    button: { label: "Revisar tus llaves de acceso", url: `${origin}/account/passkeys` },
  }),
};
