import { type DataInWords, listData } from "../breach-facts";
import type { breachLetters as english } from "../en/breaches";

const dataInWords: DataInWords = {
  names: "Tu nombre",
  email_addresses: "Tu dirección de correo",
  passkey_details: "Información sobre tus llaves de acceso (no las llaves en sí, que nunca tenemos)",
  sessions: "Los dispositivos y las redes desde los que iniciaste sesión",
  activity: "El historial de tu cuenta",
  app_data: "Lo que guardaste en la aplicación",
  financial: "Datos financieros",
  special_category: "Datos sensibles, como los de salud o creencias",
  other: "Otros datos personales",
};

export const breachLetters: typeof english = {
  breach_notice: ({ app }, facts) => ({
    subject: `Un incidente de seguridad en ${app} afecta a tus datos`,
    paragraphs: [
      facts.message,
      `Datos afectados:\n${listData(facts, dataInWords)}`,
      `Qué puede suponer para ti:\n${facts.consequences}`,
      `Qué estamos haciendo:\n${facts.measures}`,
      `A quién preguntar:\n${facts.contact}`,
    ],
    footnotes: [
      `${app} no usa contraseñas. Desconfía de cualquier mensaje que te pida una contraseña o un código.`,
    ],
  }),
};
