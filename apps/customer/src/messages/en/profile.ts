export const profile = {
  title: "Profile",
  description: (app: string): string => `Who you are to ${app}.`,
  name: "Name",
  email: "Email address",
  verified: "Verified",
  accountId: "Account ID",
  accountIdInSentence: "account ID",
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
    description: "We will send a link to the new address. Nothing changes until you use it.",
    label: "New email address",
    isCurrent: "That is your address already.",
    action: "Send link",
  },
  pendingEmail: {
    title: "Confirm your new address",
    body: (email: string): string => `We have sent an email to ${email}.`,
    expires: (when: string): string => `Its link expires ${when}.`,
    withdraw: "Keep my current address",
  },
  emailChanged: {
    title: "Email address changed",
    description: (email: string): string => `Your account now uses ${email}. We have told your old address.`,
  },
};
