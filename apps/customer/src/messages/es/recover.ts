import type { Catalogue } from "../shape";

export const recover: Catalogue["recover"] = {
  title: "Crea una nueva llave de acceso",
  description: "Con ella volverás a entrar en tu cuenta.",
  effects: {
    passkeys: "Tus otras llaves de acceso dejan de funcionar.",
    devices: "Se cierra la sesión en todos los dispositivos.",
    restriction:
      "Los cambios delicados, como una nueva dirección de correo, quedan en pausa durante un tiempo.",
  },
  action: "Crear una llave de acceso",
  done: {
    title: "Has recuperado tu cuenta",
    description: "Inicia sesión con la llave de acceso que acabas de crear.",
  },
  phone: {
    title: "¿Tu llave de acceso está en tu teléfono?",
    body: "Escanea un código QR con ese teléfono para iniciar sesión aquí. Tenlo cerca, con el Bluetooth activado. Después podrás añadir una llave de acceso para este dispositivo.",
    action: "Usar mi teléfono",
    otherwise: "¿No te queda ninguna llave?",
  },
  first: {
    title: "Te damos la bienvenida. Crea tu llave de acceso",
    description:
      "Tu cuenta te espera. Inicias sesión con tu huella, tu cara o el bloqueo de pantalla, sin contraseña.",
    action: "Crear tu llave de acceso",
    done: "Tu llave de acceso está lista",
  },
};
