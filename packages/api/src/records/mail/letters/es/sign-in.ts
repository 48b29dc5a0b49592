import type { signInLetters as english } from "../en/sign-in";
import { ignoreIt, linkLasts, nothingToDo, restricted } from "./phrases";

const mayDispute =
  "Si no has sido tú, conserva tu llave de acceso anterior e intenta iniciar sesión con ella cuanto antes. La página te dirá si puedes impugnarlo.";

export const signInLetters: typeof english = {
  verify_email: ({ app, link, linkLifetime }) => ({
    subject: `Verifica tu dirección de correo para ${app}`,
    paragraphs: [`Confirma que esta dirección es tuya para terminar de crear tu cuenta de ${app}.`],
    button: { label: "Verificar la dirección", url: link },
    footnotes: [
      linkLasts(linkLifetime),
      "Si no te has registrado, ignora este mensaje. La cuenta no se puede usar.",
    ],
  }),

  address_taken: ({ app, origin }) => ({
    subject: `Ya tienes una cuenta de ${app}`,
    paragraphs: [
      `Alguien ha intentado registrarse en ${app} con esta dirección, que ya tiene una cuenta. No ha cambiado nada.`,
      `Si has sido tú, inicia sesión con la llave de acceso que ya tenías; la que acabas de crear no abre nada y puedes borrarla. Si has perdido la anterior, recupera tu cuenta en ${origin}/recover`,
    ],
    button: { label: "Iniciar sesión", url: `${origin}/sign-in` },
    footnotes: [nothingToDo],
  }),

  recovery: ({ app, link, linkLifetime }) => ({
    subject: `Recupera tu cuenta de ${app}`,
    paragraphs: [
      "Usa este enlace para crear una nueva llave de acceso para tu cuenta.",
      "Cuando lo hagas, tus otras llaves de acceso dejarán de funcionar y se cerrará la sesión en todos los dispositivos.",
    ],
    button: { label: "Crear una llave de acceso", url: link },
    footnotes: [linkLasts(linkLifetime), ignoreIt],
  }),

  recovered: ({ app, origin }, { restrictedUntil }) => ({
    subject: `Tu cuenta de ${app} tiene una nueva llave de acceso`,
    paragraphs: [
      "Tu cuenta se ha recuperado con una nueva llave de acceso. Las demás ya no funcionan y se ha cerrado la sesión en todos los dispositivos.",
      restricted(restrictedUntil),
      "Si no has sido tú, protege primero este buzón. Después recupera tú la cuenta y contacta con el equipo de soporte.",
    ],
    button: { label: "No he sido yo", url: `${origin}/recover`, isWayOut: true },
    footnotes: [mayDispute],
  }),

  passkey_added: ({ app, origin }, { label }) => ({
    subject: `Se ha añadido una llave de acceso a tu cuenta de ${app}`,
    paragraphs: [
      `La llave de acceso «${label}» ya permite iniciar sesión en tu cuenta.`,
      "Si no la has añadido tú, quítala y cierra la sesión en tus otros dispositivos.",
    ],
    button: { label: "Revisar tus llaves de acceso", url: `${origin}/account/passkeys` },
  }),

  passkey_removed: ({ app, origin }, { label }) => ({
    subject: `Se ha quitado una llave de acceso de tu cuenta de ${app}`,
    paragraphs: [
      `La llave de acceso «${label}» ya no funciona y se han cerrado las sesiones iniciadas con ella.`,
      `Si no la has quitado tú, recupera tu cuenta en ${origin}/recover`,
    ],
    button: { label: "Revisar tus llaves de acceso", url: `${origin}/account/passkeys` },
    footnotes: [mayDispute],
  }),

  passkey_copied: ({ app, origin }, { label }) => ({
    subject: `Puede que se haya copiado una de tus llaves de acceso de ${app}`,
    paragraphs: [
      `La llave de acceso «${label}» se ha comportado como una copia, así que se ha rechazado un inicio de sesión con ella.`,
      `Añade una llave de acceso nueva y luego quita esta. Si no puedes iniciar sesión, recupera tu cuenta en ${origin}/recover`,
    ],
    button: { label: "Revisar tus llaves de acceso", url: `${origin}/account/passkeys` },
  }),
};
