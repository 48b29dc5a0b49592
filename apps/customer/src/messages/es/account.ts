import type { Catalogue } from "../shape";

export const account: Catalogue["account"] = {
  navigation: "Cuenta",
  menu: "Menú de la cuenta",
  signOut: "Cerrar sesión",
  goToAccount: "Ir a tu cuenta",
  continueTo: (app) => `Continuar a ${app}`,
  backTo: (app) => `Volver a ${app}`,
  newDevice: "¿Dispositivo nuevo?",
  help: {
    label: "Ayuda",
    privacy: "Política de privacidad",
    terms: "Condiciones de uso",
  },
  restriction: {
    title: "Algunos cambios están en pausa",
    onHold: (until) => `En pausa hasta el ${until}.`,
    body: (until) =>
      `Esta cuenta se ha recuperado hace poco. Para protegerla, no puedes cambiar su dirección de correo, exportar sus datos, eliminarla ni fusionarla hasta el ${until}.`,
  },
};
