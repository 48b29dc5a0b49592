import { timeInWords } from "../../../base/languages/format";
import type { Envelope, Letter } from "../letter";

export interface PageFacts {
  action: string;
  breachId?: string;
  /** When the 72 hours end, unless the authority has been told. */
  deadline?: string;
  /** With a reminder: how many of them have passed. */
  hours?: number;
}

const headlines: Partial<Record<string, string>> = {
  "breach.notified": "A data breach was recorded",
  "breach.updated": "A breach record was changed",
  "breach.authority_told": "The authority was told of a breach",
  "breach.mail_started": "Mail to the customers affected by a breach has started",
  "breach.mail_finished": "Mail to the customers affected by a breach has finished",
};

export const onCallLetters = {
  breach_page(
    { app, consoleOrigin }: Envelope,
    { action, breachId = "", deadline, hours }: PageFacts,
  ): Letter {
    const isOverdue = hours !== undefined && hours >= 72;
    const headline = hours
      ? `${isOverdue ? "The deadline is over: " : ""}${hours} hours have passed, and the authority has not been told of a breach`
      : (headlines[action] ?? action);
    return {
      subject: `[CRITICAL] ${app}: ${headline}`,
      paragraphs: [
        `${headline}.`,
        ...(deadline
          ? [
              `The deadline for telling the supervisory authority ${isOverdue ? "was" : "is"} ${timeInWords(deadline)}.`,
            ]
          : []),
      ],
      button: { label: "Open the record", url: `${consoleOrigin}/breaches/${breachId}` },
      footnotes: [`You get this because you are on call for ${app}. Audit action: ${action}.`],
    };
  },
};
