import type { Catalogue } from "../shape";

export const apps: Catalogue["apps"] = {
  title: "Aplicaciones",
  scopes: {
    openid: "El identificador de tu cuenta",
    email: "Tu dirección de correo",
    profile: "Tu nombre y tu perfil",
    groups: "Tus grupos",
  },
  consent: {
    title: (name) => `¿Permitir que ${name} use tu cuenta?`,
    description: "Continúa solo si acabas de empezar tú este inicio de sesión.",
    unverified:
      "Esta aplicación se ha registrado por sí misma. Nadie ha comprobado su nombre ni quién la gestiona.",
    gets: "La aplicación obtendrá",
    resource: (resource) => `Acceso a ${resource} en tu nombre`,
    offline: (days) => `Acceso durante ${days} ${days === 1 ? "día" : "días"}, aunque cierres sesión`,
    returnsTo: "Después irás a",
    allow: "Permitir",
    deny: "Denegar",
    returning: (name) => `Volviendo a ${name}`,
    mayClose: "Si esta página sigue abierta, puedes cerrarla.",
  },
  noAccess: {
    title: "No tienes acceso",
    description: (name) =>
      `Solo los miembros de ciertos grupos pueden usar ${name}, y tu cuenta no está en ninguno de ellos.`,
    ask: "Para obtener acceso, contacta con",
    askAnyone: (name) => `Para obtener acceso, contacta con los responsables de ${name}.`,
    back: "Volver a la aplicación",
  },
  device: {
    title: "Conectar un dispositivo",
    description: "Introduce el código que muestra tu dispositivo o tu línea de comandos.",
    code: "Código",
    action: "Continuar",
    wrongCode:
      "Este código es incorrecto, ha caducado o ya se ha usado. Comprueba el código en tu dispositivo.",
    compare: "Comprueba que tu dispositivo muestra este código.",
    warning:
      "Si alguien te ha enviado este código o enlace, elige «Denegar». Esa persona iniciaría sesión con tu cuenta.",
    allowed: {
      title: "Tu dispositivo está conectado",
      description: "Puedes cerrar esta página y volver a él.",
    },
    denied: {
      title: "El dispositivo no se ha conectado",
      description: "No tiene acceso a tu cuenta. Puedes cerrar esta página.",
    },
  },
  connected: {
    description: "Las aplicaciones en las que has iniciado sesión con esta cuenta.",
    none: "No hay aplicaciones conectadas",
    unverified: "Sin verificar",
    lastUsed: (when) => `Último uso: ${when}`,
    until: (date) => `Mantiene la sesión hasta el ${date}`,
    whileSignedIn: "Termina cuando cierres sesión",
    button: "Desconectar",
    buttonFor: (name) => `Desconectar ${name}`,
    question: (name) => `¿Desconectar ${name}?`,
    effect:
      "La aplicación pierde el acceso a tu cuenta en todos tus dispositivos. Conserva los datos que ya tiene y puede tardar en mostrar que la sesión se ha cerrado.",
    done: (name) => `Se ha desconectado ${name}.`,
  },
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
