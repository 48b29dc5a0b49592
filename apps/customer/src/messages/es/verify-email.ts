import type { Catalogue } from "../shape";

export const verifyEmail: Catalogue["verifyEmail"] = {
  title: "Verifica tu dirección de correo",
  description: "Confirma que esta dirección es tuya para empezar a usarla en tu cuenta.",
  action: "Verificar la dirección",
  proof: {
    title: "Confirma con tu llave de acceso",
    description:
      "Te registraste en otro navegador. Usa la llave de acceso que creaste allí para demostrar que fuiste tú.",
    action: "Confirmar con llave de acceso",
    noPasskey: "¿No tienes esa llave de acceso?",
    signUpAgain: "Regístrate de nuevo",
  },
  addressChange: {
    proof:
      "No has iniciado sesión aquí. Usa una llave de acceso de tu cuenta para demostrar que el cambio es tuyo.",
    expired: "¿Quieres cambiar la dirección de tu cuenta?",
    askAgain: "Vuelve a pedirlo desde tu perfil",
  },
  done: {
    title: "Dirección de correo verificada",
    description: "Tu cuenta está lista. Inicia sesión para empezar a usarla.",
  },
};
