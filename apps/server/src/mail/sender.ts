export const senderDomain = (from: string): string => /@([^@>]+)>?$/.exec(from)?.[1] ?? "localhost";

/** The same for every attempt, so that a mailbox shows an email that was sent twice only once. */
export const messageIdOf = (mailId: string, from: string): string => `<${mailId}@${senderDomain(from)}>`;

/** Keeps out-of-office replies from answering (RFC 3834). */
export const automaticHeaders = { "Auto-Submitted": "auto-generated" };
