export const mailedLinks = {
  email: "Email address",
  expired: {
    title: "This link no longer works",
    description: "It has expired or was already used. Enter your email address to get a new one.",
    action: "Send a new link",
  },
  ask: {
    invitation: {
      title: "Get a new invitation link",
      description: "Enter the email address that you were invited at.",
      action: "Send invitation link",
    },
    verification: {
      title: "Get a new verification link",
      description: "Enter the email address that you signed up with.",
      action: "Send verification link",
    },
    recovery: {
      title: "Recover your account",
      description:
        "Enter your email address, and we will send you a link to create a new passkey. Creating it removes your other passkeys.",
      action: "Send recovery link",
    },
  },
  checkEmail: {
    title: "Check your email",
    sent: {
      invitation: "If this email address has an open invitation, a new link is on its way:",
      signUp: "Follow the link in our email to finish signing up. We sent it to:",
      verification: "If this email address is waiting to be verified, a new link is on its way:",
      recovery: "If this email address has an account, a recovery link is on its way:",
    },
    used: { title: "The link was used", description: "Sign in here with your passkey to continue." },
    sentSomewhere: "Follow the link in the email that we sent you.",
    hint: "The link works once, and only for a short time. If nothing arrives, look in your spam folder.",
    localInbox: "This server keeps emails in a local inbox instead of sending them.",
    openInbox: "Open the local inbox",
    resend: "Send it again",
    resent: "Requested again. Use the link in the newest email.",
    wrongAddress: "Use another email address",
  },
};
