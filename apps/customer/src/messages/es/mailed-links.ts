import type { Catalogue } from "../shape";

export const mailedLinks: Catalogue["mailedLinks"] = {
  email: "Dirección de correo",
  expired: {
    title: "Este enlace ya no es válido",
    description: "Ha caducado o ya se ha usado. Escribe tu dirección de correo para recibir otro.",
    action: "Enviar otro enlace",
  },
  ask: {
    invitation: {
      title: "Pide otro enlace de invitación",
      description: "Escribe la dirección de correo en la que recibiste la invitación.",
      action: "Enviar enlace de invitación",
    },
    verification: {
      title: "Pide otro enlace de verificación",
      description: "Escribe la dirección de correo con la que te registraste.",
      action: "Enviar enlace de verificación",
    },
    recovery: {
      title: "Recupera tu cuenta",
      description:
        "Escribe tu dirección de correo y te enviaremos un enlace para crear una nueva llave de acceso. Al crearla se eliminan tus otras llaves de acceso.",
      action: "Enviar enlace de recuperación",
    },
  },
  checkEmail: {
    title: "Revisa tu correo",
    sent: {
      invitation: "Si esta dirección tiene una invitación pendiente, recibirá un nuevo enlace:",
      signUp: "Sigue el enlace de nuestro correo para terminar el registro. Lo hemos enviado a:",
      verification: "Si esta dirección está pendiente de verificar, recibirá un nuevo enlace:",
      recovery: "Si esta dirección tiene una cuenta, recibirá un enlace de recuperación:",
    },
    used: {
      title: "El enlace ya se ha usado",
      description: "Inicia sesión aquí con tu llave de acceso para continuar.",
    },
    sentSomewhere: "Sigue el enlace del correo que te hemos enviado.",
    hint: "El enlace es de un solo uso y caduca pronto. Si no te llega nada, mira en la carpeta de spam.",
    localInbox: "Este servidor guarda el correo en un buzón local en lugar de enviarlo.",
    openInbox: "Abrir el buzón local",
    resend: "Volver a enviar",
    resent: "Solicitado de nuevo. Usa el enlace del correo más reciente.",
    wrongAddress: "Usar otra dirección",
  },
};
