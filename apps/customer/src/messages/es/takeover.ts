import type { Catalogue } from "../shape";

export const takeover: Catalogue["takeover"] = {
  dispute: {
    title: "¿Has sido tú?",
    removed: "Si se ha quitado una de tus llaves de acceso y no has sido tú, puedes impugnarlo.",
    removedBy: {
      session: (when) => `Alguien con sesión iniciada en tu cuenta quitó esta llave de acceso el ${when}.`,
      recovery: (when) =>
        `Esta llave de acceso dejó de funcionar el ${when}, cuando tu cuenta se recuperó con una nueva.`,
      support: (when) => `El equipo de soporte quitó esta llave de acceso de tu cuenta el ${when}.`,
      undo: (when) =>
        `Esta llave de acceso dejó de funcionar el ${when}, cuando se deshizo un cambio de dirección de correo.`,
    },
    effects:
      "Si no has sido tú, impúgnalo con esta llave de acceso. Se cerrarán todas las sesiones y la cuenta quedará suspendida hasta que el equipo de soporte decida de quién es.",
    action: "No, impugnarlo",
    itWasMe: "Sí, usar otra llave de acceso",
    done: {
      title: "La cuenta está suspendida",
      description:
        "Tu impugnación está abierta y nadie puede iniciar sesión. Contacta con el equipo de soporte y conserva esta llave de acceso: volverá a funcionar si se restaura la cuenta.",
    },
  },
  undo: {
    title: "Deshacer el cambio de dirección de correo",
    description:
      "Confirma con una llave de acceso que la cuenta tuviera antes del cambio, aunque se haya quitado después.",
    effects:
      "La cuenta vuelve a su dirección anterior. Las demás llaves de acceso dejan de funcionar, se cierra la sesión en todos los dispositivos y se cancela cualquier eliminación pendiente.",
    action: "Deshacer con mi llave de acceso",
    noPasskey: "Si no tienes ninguna de esas llaves, contacta con el equipo de soporte.",
    dead: "Ha caducado o ya se ha usado. Si no puedes iniciar sesión, contacta con el equipo de soporte.",
    done: {
      title: "El cambio se ha deshecho",
      description: (email) => `Tu cuenta vuelve a usar ${email}. Inicia sesión con la misma llave de acceso.`,
    },
  },
  waiting: {
    title: "Tu recuperación está en espera",
    description: (when) =>
      `Esta cuenta tiene un periodo de espera. Tu nueva llave de acceso funcionará a partir del ${when}.`,
    sooner:
      "Si no puedes esperar, contacta con el equipo de soporte. Su código, junto con un nuevo enlace de recuperación, funciona al instante.",
  },
  withCode: {
    label: "También tengo un código del equipo de soporte",
    hint: "Si tu cuenta tiene un periodo de espera, el código lo evita.",
  },
  banner: {
    title: "Alguien está recuperando tu cuenta",
    link: (when) =>
      `Una nueva llave de acceso, creada con un enlace de tu correo, sustituirá a las tuyas el ${when}.`,
    code: (when) =>
      `Una nueva llave de acceso, creada con un código del equipo de soporte, se añadirá el ${when}.`,
    advice: "Si no eres tú, cancélalo ahora.",
    action: "Cancelar la recuperación",
    done: "Recuperación cancelada",
  },
  hold: {
    title: "Periodo de espera para la recuperación",
    description: "Te da tiempo para cancelar una recuperación iniciada por alguien que pueda leer tu correo.",
    minimum: (length) => `Toda recuperación espera al menos ${length}.`,
    label: (length) => `Hacer que una recuperación espere ${length}`,
    hint: "Si pierdes todas tus llaves de acceso, tú también tendrás que esperar.",
    turnedOn: "Periodo de espera activado",
    turnedOff: "Periodo de espera desactivado",
  },
};
