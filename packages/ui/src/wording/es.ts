import { spanishWords as forms } from "@keyfold/embed/words/es";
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
  requestIdLabel: forms.requestIdLabel,
  loadFailed: "No se ha podido cargar",
  retryAt: forms.retryAt,
  notFound: {
    title: "Página no encontrada",
    body: "Puede que la dirección esté mal escrita o que la página se haya movido.",
  },
  field: { ...forms.field, unticked: "Marca esta casilla para continuar." },
  table: {
    noMatch: "No hay resultados",
    noMatchHint: "Revisa la ortografía o prueba con menos palabras y filtros.",
    clearFilters: "Borrar la búsqueda",
    previous: "Anterior",
    next: "Siguiente",
    page: (page) => `Página ${page}`,
  },
  signIn: forms.signIn,
  stepUp: {
    title: "Confirma que eres tú",
    body: "Esta acción es delicada. Usa tu llave de acceso y continuará automáticamente.",
    action: "Usar llave de acceso",
  },
  failures: forms.failures,
};
