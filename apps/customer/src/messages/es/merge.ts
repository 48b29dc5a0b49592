import type { Catalogue } from "../shape";

export const merge: Catalogue["merge"] = {
  title: "Fusión",
  description: "Une dos cuentas tuyas, con sus datos y sus llaves de acceso.",
  request: {
    title: "Pide una fusión al equipo de soporte",
    description:
      "El equipo de soporte revisa tu solicitud. Después cada dirección de correo recibe un código, y nada cambia hasta que introduzcas los dos.",
    email: "Dirección de correo de tu otra cuenta",
    isOwn: "Esa es la dirección de correo de esta cuenta.",
    action: "Enviar solicitud",
    sent: (other) =>
      `Has pedido fusionar esta cuenta con ${other}. Te escribiremos cuando el equipo de soporte responda.`,
    withdraw: "Retirar la solicitud",
  },
  done: {
    title: "Tus cuentas se han fusionado",
    description:
      "La cuenta que estabas usando se ha cerrado. Su llave de acceso abre ahora la cuenta que se conserva.",
  },
  open: {
    title: (other) => `Fusión con ${other}`,
    ends: (when) => `Caduca ${when}`,
    stays: "Se conserva",
    closes: "Se cierra",
    thisAccount: "Esta cuenta",
    otherAccount: "Tu otra cuenta",
    outcome: "Los datos y las llaves de acceso de la cuenta que se cierra pasan a la que se conserva.",
    steps: "Pasos",
    ownStep: "Confirma desde esta cuenta",
    ownHint: (other) => `Introduce el código que enviamos a ${other}, no el que enviamos a esta dirección.`,
    otherStep: "Confirma desde tu otra cuenta",
    otherHint: (other, own) => `Inicia sesión como ${other} e introduce el código que enviamos a ${own}.`,
    done: "Hecho",
    waiting: "Pendiente",
    switchAccount: "Cambiar de cuenta",
    code: "Código",
    triesLeft: (count) => (count === 1 ? "Queda 1 intento." : `Quedan ${count} intentos.`),
    crossed: (other) =>
      `Ese código se envió a esta cuenta y se introduce en la otra. Aquí, introduce el código que enviamos a ${other}.`,
    neverAsked: "El equipo de soporte nunca te lo pedirá.",
    confirm: "Confirmar la fusión",
    lastStep: {
      primary: "Es el último paso. La fusión empezará en cuanto confirmes.",
      secondary:
        "Es el último paso. La fusión empieza de inmediato y cierra tu sesión; después, la misma llave de acceso abrirá la cuenta que se conserva.",
    },
    choose: (label) => `Qué conservar: ${label}`,
    chooseHint:
      "Si ambas cuentas tienen sus propios datos, solo se usan los que elijas. Todo lo que depende de ellos se conserva.",
    whose: { primary: "De esta cuenta", secondary: "De la otra cuenta" },
    running: "Fusionando tus cuentas…",
  },
  cancel: {
    action: "Cancelar la fusión",
    title: "¿Cancelar esta fusión?",
    description:
      "Las dos cuentas se quedan como están y los dos códigos dejan de funcionar. El equipo de soporte puede iniciar otra.",
    ofLink: (other, survives) =>
      `El equipo de soporte ha iniciado la fusión de tu cuenta con la de ${other}. ${survives ? "La tuya se conservaría y la otra se cerraría." : "La otra se conservaría y la tuya se cerraría."}`,
    goBack: "Mantenerla",
    keep: "Si quieres la fusión, cierra esta página.",
    done: {
      title: "Fusión cancelada",
      description: "Las dos cuentas siguen como estaban y los códigos ya no son válidos.",
    },
    dead: "La fusión ya se ha cancelado, ha caducado o se ha realizado. Si se ha realizado sin que tú quisieras, contacta de inmediato con el equipo de soporte.",
  },
  history: {
    title: "Tus fusiones",
    formerAccount: "Una cuenta anterior",
    statuses: {
      completed: "Realizada",
      reversal_pending: "Revirtiéndose",
      reversed: "Revertida",
      cancelled: "Cancelada",
      expired: "Caducada",
      failed: "Fallida",
    },
    reversible: (date) => `El equipo de soporte puede revertirla hasta el ${date}`,
    reversing: (time) => `Se revertirá el ${time}, salvo que lo bloquees con el enlace que te enviamos`,
    unchanged: "No cambió nada",
  },
  reversal: {
    title: "¿Volver a separar tus cuentas?",
    description: (other, time) =>
      `El equipo de soporte ha pedido revertir la fusión de tu cuenta con la de ${other}. Ocurrirá el ${time}, o en cuanto lo confirmen las dos direcciones.`,
    effects: [
      "Cada cuenta recupera la dirección, los datos y las llaves de acceso que tenía.",
      "Lo que se haya creado desde la fusión se queda en la cuenta que se conservó, y lo que se haya borrado sigue borrado.",
      "Las llaves de acceso añadidas desde entonces dejan de funcionar y se cierra la sesión en todos los dispositivos.",
    ],
    confirm: "Confirmar la reversión",
    block: "Bloquearla y mantener la fusión",
    confirmed: "Has confirmado. Hasta que lo haga también la otra dirección, aún puedes bloquearla.",
    blocked: {
      title: "Reversión bloqueada",
      description: "Tus cuentas siguen fusionadas. No ha cambiado nada.",
    },
    running: {
      title: "Tus cuentas se están separando",
      description: "Las dos direcciones han confirmado. Enviaremos un correo a cada una al terminar.",
    },
    dead: "La reversión ya se ha bloqueado o realizado. Te hemos comunicado el resultado por correo.",
  },
};
