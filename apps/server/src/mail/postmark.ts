import { MailError, type Mailer } from "@keyfold/api";
import { z } from "zod";
import { automaticHeaders, messageIdOf } from "./sender";

const replySchema = z.object({
  ErrorCode: z.number(),
  Message: z.string().optional(),
  MessageID: z.string().optional(),
});

/** 406 is an inactive recipient. 300 is any invalid field, the sender too, and only the words say which. */
function isBadRecipient({ ErrorCode, Message }: z.infer<typeof replySchema>): boolean {
  return ErrorCode === 406 || (ErrorCode === 300 && (Message === undefined || /['"]To['"]/.test(Message)));
}

export function createPostmarkMailer(
  token: string,
  from: string,
  apiUrl = "https://api.postmarkapp.com",
): Mailer {
  return {
    async send({ id, to, subject, text, html }) {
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
          // Without the last, Postmark would put in a Message-ID of its own.
          Headers: Object.entries({
            ...automaticHeaders,
            "Message-ID": messageIdOf(id, from),
            "X-PM-KeepID": "true",
          }).map(([Name, Value]) => ({ Name, Value })),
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
          final: !transient && reply !== undefined && isBadRecipient(reply),
        },
      );
    },
  };
}
