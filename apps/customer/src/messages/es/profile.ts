import type { Catalogue } from "../shape";

export const profile: Catalogue["profile"] = {
  title: "Perfil",
  description: (app) => `Tus datos en ${app}.`,
  name: "Nombre",
  email: "Dirección de correo",
  verified: "Verificada",
  accountId: "ID de la cuenta",
  accountIdInSentence: "el ID de la cuenta",
  language: {
    label: "Idioma de los correos",
    edit: "Cambiar el idioma de los correos",
    description: "Estas páginas siguen el idioma de tu navegador.",
    action: "Guardar el idioma",
    done: "Se ha cambiado el idioma de tus correos.",
  },
  editName: {
    button: "Editar",
    label: "Editar el nombre",
    title: "Edita tu nombre",
    action: "Guardar el nombre",
    done: "Se ha cambiado tu nombre.",
  },
  changeEmail: {
    button: "Cambiar",
    title: "Cambiar la dirección de correo",
    description: "Enviaremos un enlace a la nueva dirección. No cambiará nada hasta que lo uses.",
    label: "Nueva dirección de correo",
    isCurrent: "Esa ya es tu dirección.",
    action: "Enviar enlace",
  },
  pendingEmail: {
    title: "Confirma tu nueva dirección",
    body: (email) => `Hemos enviado un correo a ${email}.`,
    expires: (when) => `Su enlace caduca ${when}.`,
    withdraw: "Mantener mi dirección actual",
  },
  emailChanged: {
    title: "Dirección de correo cambiada",
    description: (email) => `Tu cuenta usa ahora ${email}. Hemos avisado a tu dirección anterior.`,
  },
};
