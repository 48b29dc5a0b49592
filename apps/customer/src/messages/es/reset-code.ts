import type { Catalogue } from "../shape";

export const resetCode: Catalogue["resetCode"] = {
  offer: "Tengo un código de soporte",
  title: "Introduce tu código",
  description: "Con el código que te dio el equipo de soporte puedes crear una nueva llave de acceso.",
  email: "Dirección de correo",
  code: "Código",
  codeHint: "Doce letras y cifras. Las mayúsculas y los guiones no importan.",
  action: "Crear una llave de acceso",
  locked: "El equipo de soporte puede levantar el bloqueo antes.",
};
