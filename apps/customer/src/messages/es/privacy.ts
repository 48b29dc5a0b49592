import type { Catalogue } from "../shape";

export const privacy: Catalogue["privacy"] = {
  title: "Privacidad",
  description: "Obtén una copia de tus datos, consulta cuánto tiempo los conservamos o elimina tu cuenta.",
  export: {
    title: "Descarga tus datos",
    description: "Un archivo ZIP con tus datos en JSON, y en CSV para hojas de cálculo.",
    request: "Solicitar una copia",
    list: "Copias de tus datos",
    copy: (date) => `Copia del ${date}`,
    building: "Preparando tu copia",
    willMail: "Puedes salir de esta página. Te enviaremos un correo cuando esté lista.",
    ready: "Lista",
    isReady: "Ya puedes descargar tu copia.",
    deleted: (when) => `Se borra ${when}`,
    download: "Descargar",
    downloadOf: (copy) => `Descargar: ${copy}`,
    failed: "No hemos podido crear esta copia. Nuestro equipo está avisado y puedes volver a solicitarla.",
  },
  retention: {
    title: "Cuánto tiempo conservamos los datos",
    account: "Tu perfil y tus llaves de acceso",
    whileAccount: "Mientras tengas una cuenta",
    thenDetached: "Mientras tengas una cuenta; después, sin vínculo contigo",
  },
  use: {
    title: "Cómo usamos tus datos",
    controller: "Responsable",
    purposes: "Finalidad",
    recipients: "Destinatarios",
    contact: "Consultas",
  },
  erase: {
    title: "Elimina tu cuenta",
    description: (length: string): string =>
      `Se cierra de inmediato y se elimina definitivamente al cabo de ${length}.`,
    button: "Eliminar la cuenta…",
    dialog: "¿Eliminar tu cuenta?",
    now: { title: "Ahora", body: "Se cierran tu cuenta y las sesiones de todos tus dispositivos." },
    until: {
      title: (date) => `Hasta el ${date}`,
      body: "Puedes cancelar con el enlace que te enviaremos y una de tus llaves de acceso.",
    },
    goes: {
      title: "Después se elimina definitivamente",
      own: "Tu perfil, tus llaves de acceso, tus dispositivos y las copias de tus datos",
    },
    stays: {
      title: "Qué se conserva",
      history: (length: string): string =>
        `El historial de actividad, sin nada que te identifique, durante ${length}`,
      detached: (label) => `${label}, sin vínculo contigo`,
      kept: (label, reason) => `${label}: ${reason}`,
    },
    downloadFirst: "Una vez cerrada la cuenta, no podrás descargar tus datos.",
    word: "eliminar",
    typeWord: (word) => `Escribe «${word}» para confirmar`,
    action: "Eliminar mi cuenta",
  },
  closed: {
    title: "Tu cuenta está cerrada",
    erasedOn: (date) => `Se eliminará definitivamente el ${date}.`,
    howToCancel: "Si cambias de idea antes, usa el enlace que te hemos enviado por correo.",
  },
  cancel: {
    title: "Conserva tu cuenta",
    description:
      "Confirma con una de tus llaves de acceso para cancelar la eliminación. Aún no se ha borrado nada.",
    action: "Cancelar la eliminación",
    done: {
      title: "Tu cuenta vuelve a estar activa",
      description: "No se eliminará. Inicia sesión para continuar.",
    },
    dead: "La eliminación ya se canceló o la cuenta se ha eliminado. Si no es ninguno de los dos casos, contacta con el equipo de soporte.",
    noPasskey:
      "¿No tienes llave de acceso? Contacta con el equipo de soporte antes de la fecha indicada en el correo.",
  },
};
