import type { Catalogue } from "../shape";

export const apps: Catalogue["apps"] = {
  confirm: {
    title: "Confirma que eres tú",
    description: "La aplicación de la que vienes vuelve a pedir tu llave de acceso.",
    action: "Continuar con llave de acceso",
    otherAccount: "Usar otra cuenta",
  },
  signOut: {
    title: "¿Cerrar sesión?",
    description: (name) =>
      `Se cerrará tu sesión de ${name} en este dispositivo y en las aplicaciones que la usan.`,
    action: "Cerrar sesión",
    stay: "Mantener la sesión",
  },
  problem: {
    title: "No ha funcionado",
    code: "Si pides ayuda, indica este código:",
    causes: {
      invalid_client:
        "La aplicación de la que vienes no está registrada. Solo sus responsables pueden corregirlo.",
      invalid_redirect_uri:
        "La aplicación quería enviarte a una dirección que no ha registrado, así que sigues aquí.",
      temporarily_unavailable:
        "Ahora mismo no se puede iniciar sesión. Vuelve a la aplicación e inténtalo más tarde.",
      server_error: "Algo ha fallado por nuestra parte. Vuelve a la aplicación e inténtalo de nuevo.",
      invalid_request:
        "El enlace que te ha traído aquí está dañado o ha caducado. Vuelve a la aplicación e inténtalo de nuevo.",
    },
  },
};
