import { timeInWords } from "../../../../base/languages/format";
import type { Envelope, Letter } from "../../letter";
import { ignoreIt, linkLasts, nothingToDo } from "./phrases";

export const privacyLetters = {
  export_ready: ({ app, origin }: Envelope, facts: { expiresAt: string }): Letter => ({
    subject: `Your ${app} data is ready to download`,
    paragraphs: [
      `A copy of your data is ready. Sign in to download it before ${timeInWords(facts.expiresAt)}, when it is deleted.`,
    ],
    button: { label: "Download your data", url: `${origin}/account/privacy` },
    footnotes: ["If you did not ask for this, sign out your other devices and review your passkeys."],
  }),

  erasure_scheduled: ({ app, link }: Envelope, facts: { purgeAt: string; filed: boolean }): Letter => ({
    subject: `Your ${app} account will be erased`,
    paragraphs: [
      facts.filed
        ? "Our support team has recorded a request from you to erase your account, and has closed it."
        : "As you asked, your account is closed, and every device is signed out.",
      `It will be permanently erased on ${timeInWords(facts.purgeAt)}. Until then you can change your mind, with this link and one of your passkeys.`,
    ],
    button: { label: "Keep my account", url: link },
    footnotes: ["Keep this message. If you did not ask for this, use the link now or contact support."],
  }),

  erasure_cancelled: ({ app, origin }: Envelope): Letter => ({
    subject: `Your ${app} account will not be erased`,
    paragraphs: ["The erasure is cancelled. Your account and its data are as they were before."],
    button: { label: "Sign in", url: `${origin}/sign-in` },
  }),

  // One kind for both cases, since the asker's own export lists the kinds of mail that went out for them.
  change_email: ({ app, link, linkLifetime }: Envelope, facts: { taken: boolean }): Letter =>
    facts.taken
      ? {
          subject: `This email address already has an account with ${app}`,
          paragraphs: [
            `Someone asked to move their ${app} account to this email address, which already has one. Nothing has changed.`,
            "If both accounts are yours, support can merge them.",
          ],
          footnotes: [nothingToDo],
        }
      : {
          subject: `Confirm your new email address for ${app}`,
          paragraphs: [
            `Confirm that this email address is yours, and your ${app} account will use it from now on.`,
          ],
          button: { label: "Confirm new email address", url: link },
          footnotes: [linkLasts(linkLifetime), ignoreIt],
        },
};
