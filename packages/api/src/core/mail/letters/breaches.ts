import { type Envelope, type Letter, timeInWords } from "../letter";

export interface PageFacts {
  action: string;
  breachId?: string;
  /** When the 72 hours end, unless the authority has been told. */
  deadline?: string;
  /** With a reminder: how many of them have passed. */
  hours?: number;
}

/** What Art. 34(2) has a person told. */
export interface NoticeFacts {
  message: string;
  data: string[];
  consequences: string;
  measures: string;
  contact: string;
}

const headlines: Partial<Record<string, string>> = {
  "breach.notified": "A data breach was recorded",
  "breach.updated": "A breach record was changed",
  "breach.authority_told": "The authority was told of a breach",
  "breach.mail_started": "Mail to the customers affected by a breach has started",
  "breach.mail_finished": "Mail to the customers affected by a breach has finished",
};

export const breachLetters = {
  breach_page(
    { app, consoleOrigin }: Envelope,
    { action, breachId = "", deadline, hours }: PageFacts,
  ): Letter {
    const headline = hours
      ? `${hours} hours have passed, and the authority has not been told of a breach`
      : (headlines[action] ?? action);
    return {
      subject: `[CRITICAL] ${app}: ${headline}`,
      paragraphs: [
        `${headline}.`,
        ...(deadline
          ? [`The deadline for telling the supervisory authority is ${timeInWords(deadline)}.`]
          : []),
      ],
      button: { label: "Open the record", url: `${consoleOrigin}/breaches/${breachId}` },
      footnotes: [`You get this because you are on call for ${app}. Audit action: ${action}.`],
    };
  },

  // It has no link, so that a forgery which does have one stands out.
  breach_notice: ({ app }: Pick<Envelope, "app">, facts: NoticeFacts): Letter => ({
    subject: `A security incident at ${app} affects your data`,
    paragraphs: [
      facts.message,
      `The data involved:\n${facts.data.map((kind) => `- ${kind}`).join("\n")}`,
      `What this may mean for you:\n${facts.consequences}`,
      `What we are doing:\n${facts.measures}`,
      `Whom to ask:\n${facts.contact}`,
    ],
    footnotes: [`${app} has no passwords. Distrust any message that asks you for one, or for a code.`],
  }),
};
