import type { Envelope, Letter } from "../../letter";
import { type DataInWords, listData, type NoticeFacts } from "../breach-facts";

const dataInWords: DataInWords = {
  names: "Your name",
  email_addresses: "Your email address",
  passkey_details: "Details of your passkeys (not the passkeys themselves, which we never hold)",
  sessions: "The devices and networks that you signed in from",
  activity: "Your account’s history",
  app_data: "What you stored in the app",
  financial: "Financial data",
  special_category: "Sensitive data, such as on health or beliefs",
  other: "Other personal data",
};

export const breachLetters = {
  // It has no link, so that a forgery which does have one stands out.
  breach_notice: ({ app }: Pick<Envelope, "app">, facts: NoticeFacts): Letter => ({
    subject: `A security incident at ${app} affects your data`,
    paragraphs: [
      facts.message,
      `The data involved:\n${listData(facts, dataInWords)}`,
      `What this may mean for you:\n${facts.consequences}`,
      `What we are doing:\n${facts.measures}`,
      `Whom to ask:\n${facts.contact}`,
    ],
    footnotes: [`${app} has no passwords. Distrust any message that asks you for one, or for a code.`],
  }),
};
