import type { privacyLetters as english } from "../en/privacy";
import { ignoreIt, linkLasts, nothingToDo, time } from "./phrases";

export const privacyLetters: typeof english = {
  export_ready: ({ app, origin }, { expiresAt }) => ({
    subject: `Ya puedes descargar tus datos de ${app}`,
    paragraphs: [
      `La copia de tus datos está lista. Inicia sesión para descargarla antes del ${time(expiresAt)}. Después se borrará.`,
    ],
    button: { label: "Descargar tus datos", url: `${origin}/account/privacy` },
    footnotes: [
      "Si no la has solicitado, cierra la sesión en tus otros dispositivos y revisa tus llaves de acceso.",
    ],
  }),

  erasure_scheduled: ({ app, link }, { purgeAt, filed }) => ({
    subject: `Tu cuenta de ${app} se va a eliminar`,
    paragraphs: [
      filed
        ? "Nuestro equipo de soporte ha registrado tu solicitud de eliminar la cuenta y la ha cerrado."
        : "Tal como has pedido, tu cuenta está cerrada y se ha cerrado la sesión en todos los dispositivos.",
      `Se eliminará definitivamente el ${time(purgeAt)}. Hasta entonces puedes cambiar de idea, con este enlace y una de tus llaves de acceso.`,
    ],
    button: { label: "Conservar mi cuenta", url: link },
    footnotes: [
      "Guarda este mensaje. Si no lo has solicitado, usa el enlace ahora o contacta con el equipo de soporte.",
    ],
  }),

  erasure_cancelled: ({ app, origin }) => ({
    subject: `Tu cuenta de ${app} no se eliminará`,
    paragraphs: ["La eliminación se ha cancelado. Tu cuenta y sus datos siguen como estaban."],
    button: { label: "Iniciar sesión", url: `${origin}/sign-in` },
  }),

  change_email: ({ app, link, linkLifetime }, { taken }) =>
    taken
      ? {
          subject: `Esta dirección ya tiene una cuenta de ${app}`,
          paragraphs: [
            `Alguien ha pedido pasar su cuenta de ${app} a esta dirección, que ya tiene una. No ha cambiado nada.`,
            "Si las dos cuentas son tuyas, el equipo de soporte puede fusionarlas.",
          ],
          footnotes: [nothingToDo],
        }
      : {
          subject: `Confirma tu nueva dirección para ${app}`,
          paragraphs: [
            `Confirma que esta dirección es tuya y tu cuenta de ${app} la usará a partir de ahora.`,
          ],
          button: { label: "Confirmar la nueva dirección", url: link },
          footnotes: [linkLasts(linkLifetime), ignoreIt],
        },
};
