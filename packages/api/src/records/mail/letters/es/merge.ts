import type { mergeLetters as english, MergeFacts } from "../en/merge";
import { linkLasts, nothingToDo, time } from "./phrases";

const whichStays = ({ other, survives }: MergeFacts): string =>
  survives
    ? `Esta cuenta se conserva. La cuenta de ${other} se cierra, y sus datos y llaves de acceso pasan a esta.`
    : `La cuenta de ${other} se conserva. Esta se cierra, y sus datos y llaves de acceso pasan a la otra.`;

const neverAsked =
  "El equipo de soporte nunca te pedirá un código de fusión. No se lo dictes ni se lo envíes a nadie.";
const cancel = "Cancelar la fusión";
const enter = "Introducir los códigos";
const afterReversal =
  "Lo que se haya creado desde la fusión se queda en la cuenta que se conservó, y lo que se haya borrado sigue borrado.";
const endings = { cancelled: "se ha cancelado", expired: "ha caducado", failed: "no se ha podido realizar" };

export const mergeLetters: typeof english = {
  merge_code: ({ app, origin, link, code }, facts) => ({
    subject: `Tu código para fusionar dos cuentas de ${app}`,
    paragraphs: [
      `El equipo de soporte ha iniciado la fusión de esta cuenta con la de ${facts.other}. ${whichStays(facts)}`,
      `Para aceptar, inicia sesión como ${facts.other} en ${origin}/account/merge e introduce el código de abajo. Después inicia sesión con esta dirección e introduce el código enviado a la otra.`,
      neverAsked,
    ],
    code,
    button: { label: enter, url: `${origin}/account/merge` },
    wayOut: { label: cancel, url: link },
    footnotes: [
      `El código es válido hasta el ${time(facts.until)} y sustituye a cualquier otro enviado aquí.`,
      "Si no lo has solicitado, o la otra cuenta no es tuya, cancela. No se fusiona nada sin los dos códigos.",
    ],
  }),

  merge_reminder: ({ app, origin, link }, facts) => ({
    subject: `La fusión de tus cuentas de ${app} sigue pendiente`,
    paragraphs: [
      `La fusión de esta cuenta con la de ${facts.other} no ha terminado. ${whichStays(facts)}`,
      `Introduce los códigos en ${origin}/account/merge antes del ${time(facts.until)}; si no, caducará y no cambiará nada.`,
      neverAsked,
    ],
    button: { label: enter, url: `${origin}/account/merge` },
    wayOut: { label: cancel, url: link },
  }),

  merge_swapped: ({ app, origin, link }, facts) => ({
    subject: `La fusión de tus cuentas de ${app} ha cambiado de sentido`,
    paragraphs: [
      `El equipo de soporte ha cambiado la cuenta que se conserva. ${whichStays(facts)}`,
      "Los códigos que recibiste siguen siendo válidos. Si no es lo que pediste, cancela.",
    ],
    button: { label: enter, url: `${origin}/account/merge` },
    wayOut: { label: cancel, url: link },
  }),

  merge_request_declined: ({ app, origin }) => ({
    subject: `Tus cuentas de ${app} no se han fusionado`,
    paragraphs: [
      "El equipo de soporte ha revisado tu solicitud y no ha iniciado ninguna fusión. No ha cambiado nada.",
      "Comprueba la dirección de correo de tu otra cuenta y vuelve a solicitarlo, o contacta con soporte.",
    ],
    button: { label: "Volver a solicitarlo", url: `${origin}/account/merge` },
  }),

  merge_ended: ({ app }, { other, how }) => ({
    subject: `Tus cuentas de ${app} no se han fusionado`,
    paragraphs: [
      `La fusión de esta cuenta con la de ${other} ${endings[how]}. Las dos cuentas siguen como estaban y los códigos ya no son válidos.`,
      "Si aún quieres fusionarlas, contacta con el equipo de soporte.",
    ],
  }),

  merge_completed: ({ app, origin }, { other, survives, until }) => ({
    subject: `Tus cuentas de ${app} se han fusionado`,
    paragraphs: [
      survives
        ? `La cuenta de ${other} se ha integrado en esta. Ahora entras aquí con las llaves de acceso de ambas.`
        : `Esta cuenta se ha integrado en la de ${other}. Ahora entras en ella con tus llaves de acceso, y el correo llega a esa dirección.`,
      `Si es un error, o no has sido tú, contacta con el equipo de soporte antes del ${time(until)}. Hasta entonces se puede revertir.`,
    ],
    button: { label: "Iniciar sesión", url: `${origin}/sign-in` },
  }),

  address_merged: ({ app, origin }) => ({
    subject: `Esta dirección pertenece a una cuenta fusionada de ${app}`,
    paragraphs: [
      `Alguien ha intentado registrarse en ${app} con esta dirección. Su cuenta se integró en otra, así que no se ha creado ninguna nueva.`,
      "Si has sido tú, inicia sesión con una llave de acceso que ya tuvieras; la que acabas de crear no abre nada y puedes borrarla. Si no puedes, o no recuerdas ninguna fusión, contacta con el equipo de soporte.",
    ],
    button: { label: "Iniciar sesión", url: `${origin}/sign-in` },
    footnotes: [nothingToDo],
  }),

  merge_reversal_notice: ({ app, link }, { other, until, formerAddress }) => ({
    subject: `La fusión de tus cuentas de ${app} se va a revertir`,
    paragraphs: [
      `El equipo de soporte ha pedido volver a separar esta cuenta de la de ${other}. Ocurrirá el ${time(until)}, salvo que una de las dos direcciones lo bloquee, o antes si ambas lo confirman.`,
      `Cada cuenta recupera la dirección, los datos y las llaves de acceso que tenía. ${afterReversal} Las llaves de acceso añadidas desde entonces dejarán de funcionar y se cerrará la sesión en todos los dispositivos.`,
      ...(formerAddress
        ? [
            `Esta cuenta volverá entonces a su dirección de correo anterior, ${formerAddress}, y dejará de usar esta. Puedes bloquearlo.`,
          ]
        : []),
    ],
    button: { label: formerAddress ? "Revisar y bloquear" : "Confirmar o bloquear", url: link },
  }),

  merge_reversal_blocked: ({ app }, { other }) => ({
    subject: `Tus cuentas de ${app} siguen fusionadas`,
    paragraphs: [
      `La solicitud de separar esta cuenta de la de ${other} se ha bloqueado desde una de las dos direcciones. No ha cambiado nada.`,
      "Si no la has bloqueado tú y tampoco pediste la fusión, contacta de inmediato con el equipo de soporte.",
    ],
  }),

  merge_reversed: ({ app, origin }, { other, formerAddress }) => ({
    subject: `Tus cuentas de ${app} vuelven a estar separadas`,
    paragraphs: [
      `La fusión de esta cuenta con la de ${other} se ha revertido. Inicia sesión con una llave de acceso que esta cuenta tuviera antes de la fusión.`,
      `${afterReversal} Las llaves de acceso añadidas desde entonces ya no funcionan y se ha cerrado la sesión en todos los dispositivos.`,
      ...(formerAddress
        ? [
            `Esta cuenta ya no usa esta dirección de correo, salvo que la anterior, ${formerAddress}, pertenezca ahora a otra cuenta. Si no lo esperabas, contacta con el equipo de soporte.`,
          ]
        : []),
    ],
    button: { label: "Iniciar sesión", url: `${origin}/sign-in` },
  }),

  merge_reset_link: ({ app, origin, link, linkLifetime }) => ({
    subject: `Crea una nueva llave de acceso para tu cuenta de ${app}`,
    paragraphs: [
      "Tras revertirse la fusión, esta cuenta no tiene ninguna llave de acceso. Usa este enlace para crear una.",
    ],
    button: { label: "Crear una llave de acceso", url: link },
    footnotes: [`${linkLasts(linkLifetime)} Después, pide otro en ${origin}/recover`],
  }),
};
