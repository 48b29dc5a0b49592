import type { Catalogue } from "../shape";

export const devices: Catalogue["devices"] = {
  title: "Dispositivos",
  description: "Dónde tienes la sesión iniciada. Ciérrala en cualquier dispositivo que no reconozcas.",
  list: "Dispositivos con sesión iniciada",
  name: (browser, system) => `${browser} en ${system}`,
  unknown: "Dispositivo desconocido",
  apiToken: "Token de API",
  current: "Este dispositivo",
  activeNow: "Activo ahora",
  lastActive: (when) => `Activo ${when}`,
  signedIn: (when) => `Inicio de sesión: ${when}`,
  network: (prefix) => `Red ${prefix}`,
  noOthers: "No tienes ninguna otra sesión iniciada.",
  signOut: {
    button: "Cerrar sesión",
    buttonFor: (device) => `Cerrar sesión en ${device}`,
    done: (device) => `Se ha cerrado la sesión en ${device}.`,
  },
  signOutOthers: {
    button: "Cerrar las demás sesiones",
    title: "¿Cerrar la sesión en los demás dispositivos?",
    body: "Aquí seguirá abierta. Tus llaves de acceso siguen funcionando, así que, si has perdido un dispositivo, quita también su llave.",
    action: "Cerrar las sesiones",
    done: "Se ha cerrado la sesión en tus otros dispositivos.",
  },
};
