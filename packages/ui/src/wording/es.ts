import type { UiWording } from "./wording";

export const spanishWording: UiWording = {
  cancel: "Cancelar",
  close: "Cerrar",
  retry: "Reintentar",
  loading: "Cargando",
  skipToContent: "Saltar al contenido",
  copy: (what) => `Copiar ${what}`,
  copied: "Copiado",
  copyFailed: "No se ha podido copiar. Selecciona el texto y cópialo tú.",
  justNow: "ahora mismo",
  requestId: "el ID de la solicitud",
  requestIdLabel: "ID de la solicitud",
  loadFailed: "No se ha podido cargar",
  retryAt: (when) => `Podrás volver a intentarlo ${when}.`,
  notFound: {
    title: "Página no encontrada",
    body: "Puede que la dirección esté mal escrita o que la página se haya movido.",
  },
  field: {
    required: "Rellena este campo.",
    unticked: "Marca esta casilla para continuar.",
    email: "Escribe una dirección como nombre@example.com.",
    invalid: "El texto está vacío, es demasiado largo o contiene caracteres no permitidos.",
  },
  table: {
    noMatch: "No hay resultados",
    noMatchHint: "Revisa la ortografía o prueba con menos palabras y filtros.",
    clearFilters: "Borrar la búsqueda",
    previous: "Anterior",
    next: "Siguiente",
    page: (page) => `Página ${page}`,
  },
  signIn: {
    action: "Entrar con llave de acceso",
    email: "Dirección de correo",
    emailHint: "Opcional. Tus llaves de acceso aparecen aquí.",
  },
  stepUp: {
    title: "Confirma que eres tú",
    body: "Esta acción es delicada. Usa tu llave de acceso y continuará automáticamente.",
    action: "Usar llave de acceso",
  },
  failures: {
    cancelled:
      "La solicitud de llave de acceso se ha cerrado o ha caducado. Vuelve a intentarlo cuando quieras.",
    already_registered:
      "Este dispositivo ya tiene una llave de acceso de tu cuenta. Usa otro dispositivo o una llave de seguridad.",
    unsupported: "Este navegador no admite llaves de acceso. Actualízalo o abre esta página en otro.",
    unsuitable_authenticator:
      "Este dispositivo o llave no puede guardar una llave de acceso. Necesita un bloqueo de pantalla, un PIN o una huella.",
    wrong_site:
      "Las llaves de acceso no funcionan en esta dirección. Abre el sitio en su dirección habitual.",
    authenticator_error:
      "Tu dispositivo no ha podido completar la solicitud de llave de acceso. Vuelve a intentarlo o usa otro dispositivo.",
    offline: "No se ha podido conectar con el servidor. Comprueba tu conexión y vuelve a intentarlo.",
    unexpected: "Algo ha salido mal. Vuelve a intentarlo.",
  },
};
