import type { Catalogue } from "../shape";

export const passkeys: Catalogue["passkeys"] = {
  title: "Llaves de acceso",
  description:
    "Con una llave de acceso inicias sesión con tu huella, tu cara o el bloqueo de pantalla. No se puede adivinar ni robar mediante phishing.",
  list: "Tus llaves de acceso",
  add: "Añadir una llave de acceso",
  added: (label) => `Se ha añadido «${label}».`,
  full: (limit) =>
    `Una cuenta puede tener ${limit} llaves de acceso como máximo. Quita una para añadir otra.`,
  none: {
    title: "Tu cuenta no tiene llaves de acceso",
    body: "Añade una ahora. Si no, no podrás volver a entrar cuando termine esta sesión.",
  },
  onlyOne: {
    title: "Añade una segunda llave de acceso",
    body: "Con una en otro dispositivo o en una llave de seguridad, podrás iniciar sesión aunque pierdas esta.",
  },
  synced: "Sincronizada",
  notSynced: "Sin sincronizar",
  usedHere: "Usada aquí",
  addedOn: (date) => `Añadida el ${date}`,
  lastUsed: (when) => `Último uso: ${when}`,
  neverUsed: "Aún sin usar",
  rename: {
    button: "Renombrar",
    buttonFor: (label) => `Renombrar ${label}`,
    title: "Renombrar la llave de acceso",
    label: "Nombre",
    hint: "Elige uno que te indique dónde está guardada esta llave de acceso.",
    action: "Guardar el nombre",
    done: "Se ha renombrado la llave de acceso.",
  },
  remove: {
    button: "Quitar",
    buttonFor: (label) => `Quitar ${label}`,
    onlyOne: "No puedes quitar tu única llave de acceso.",
    title: "¿Quitar esta llave de acceso?",
    body: (label) =>
      `«${label}» dejará de funcionar y se cerrarán las sesiones iniciadas con ella. No se puede deshacer.`,
    signsOutHere:
      "La usaste para entrar en este dispositivo, así que tendrás que volver a iniciar sesión con otra.",
    action: "Quitar la llave de acceso",
    done: "Se ha quitado la llave de acceso.",
  },
};
