import type { Catalogue } from "../shape";

export const signUp: Catalogue["signUp"] = {
  title: "Crea tu cuenta",
  description: "No hay contraseña. Iniciarás sesión con tu huella, tu cara o el bloqueo de pantalla.",
  email: "Dirección de correo",
  allowlistHint: "El registro solo está abierto a direcciones autorizadas.",
  action: "Crear cuenta con llave",
  haveAccount: "¿Ya tienes una cuenta?",
  signIn: "Inicia sesión",
  invite: {
    title: "El registro es por invitación",
    description: (app) => `Si te han invitado a ${app}, abre el enlace del correo de invitación.`,
  },
  closed: {
    title: "El registro está cerrado",
    description: (app) => `${app} no admite cuentas nuevas por ahora.`,
  },
};
