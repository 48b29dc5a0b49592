export const profile = {
  title: "Profile",
  description: (app: string): string => `Your name and email for ${app}.`,
  name: "Name",
  email: "Email address",
  verified: "Verified",
  accountId: "Account ID",
  accountIdInSentence: "account ID",
  language: {
    label: "Email language",
    edit: "Change email language",
    description: "These pages follow the language of your browser.",
    action: "Save language",
    done: "The language of your emails was changed.",
  },
  editName: {
    button: "Edit",
    label: "Edit name",
    title: "Edit your name",
    action: "Save name",
    done: "Your name was changed.",
  },
  changeEmail: {
    button: "Change",
    title: "Change email address",
    description: "We will send a link to the new email address. Nothing changes until you use it.",
    label: "New email address",
    isCurrent: "That is already your email address.",
    action: "Send link",
  },
  pendingEmail: {
    title: "Confirm your new email address",
    body: (email: string): string => `We have sent an email to ${email}.`,
    expires: (when: string): string => `Its link expires ${when}.`,
    withdraw: "Keep my current email address",
  },
  emailChanged: {
    title: "Email address changed",
    description: (email: string): string =>
      `Your account now uses ${email}. We have notified your old email address.`,
  },
};
