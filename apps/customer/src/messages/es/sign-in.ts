import type { Catalogue } from "../shape";

export const signIn: Catalogue["signIn"] = {
  title: "Inicia sesión",
  description: (app) => `Usa tu huella, tu cara o el bloqueo de pantalla para entrar en ${app}.`,
  lostPasskey: "¿Has perdido tu llave de acceso?",
  noAccount: "¿No tienes cuenta?",
  signUp: "Crea una",
  alreadyEnrolled: "Esta dirección ya tiene una cuenta. Inicia sesión con su llave de acceso.",
  resend: "Reenviar el enlace",
  recover: "Recuperar tu cuenta",
  back: "Volver al inicio de sesión",
};
