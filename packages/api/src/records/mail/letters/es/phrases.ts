import { timeInWords } from "../../../../base/languages/format";

export const time = (isoTime: string): string => timeInWords(isoTime, "es");
export const linkLasts = (lifetime: string): string => `El enlace es de un solo uso y caduca en ${lifetime}.`;
export const ignoreIt = "Si no lo has solicitado, ignora este mensaje. No ha cambiado nada.";
export const nothingToDo = "Si no has sido tú, no tienes que hacer nada.";
export const noPassword =
  "No hay contraseña: inicias sesión con una llave de acceso, usando tu huella, tu cara o el bloqueo de pantalla.";
export const restricted = (until: string): string =>
  `Hasta el ${time(until)} no se puede cambiar la dirección de la cuenta, exportar sus datos, eliminarla ni fusionarla.`;
