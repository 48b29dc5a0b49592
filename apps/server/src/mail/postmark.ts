import { MailError, type Mailer } from "@keyfold/api";
import { z } from "zod";

const replySchema = z.object({ ErrorCode: z.number(), MessageID: z.string().optional() });

/** An invalid message and an inactive recipient. Other codes concern the account, which the operator can fix. */
const finalErrorCodes = [300, 406];

export function createPostmarkMailer(
  token: string,
  from: string,
  apiUrl = "https://api.postmarkapp.com",
): Mailer {
  return {
    async send({ to, subject, text, html }) {
      const response = await fetch(`${apiUrl}/email`, {
        method: "POST",
        headers: {
          accept: "application/json",
          "content-type": "application/json",
          "x-postmark-server-token": token,
        },
        body: JSON.stringify({
          From: from,
          To: to,
          Subject: subject,
          TextBody: text,
          HtmlBody: html,
          MessageStream: "outbound",
          // Link tracking would send each token through Postmark's redirect.
          TrackLinks: "None",
          TrackOpens: false,
        }),
        redirect: "error",
        signal: AbortSignal.timeout(30_000),
      }).catch(() => {
        throw new MailError("Postmark could not be reached", { final: false });
      });

      const reply = replySchema.safeParse(await response.json().catch(() => undefined)).data;
      if (response.ok && reply?.ErrorCode === 0 && reply.MessageID) return { messageId: reply.MessageID };

      // Postmark's own message quotes the recipient, so only the numbers are kept.
      const transient = response.status === 429 || response.status >= 500;
      throw new MailError(
        `Postmark HTTP ${response.status}${reply ? `, ErrorCode ${reply.ErrorCode}` : ""}`,
        {
          final: !transient && reply !== undefined && finalErrorCodes.includes(reply.ErrorCode),
        },
      );
    },
  };
}
