export const auth = {
  signIn: {
    title: "Sign in to the console",
    body: "For operators only. Use the passkey that you enrolled with.",
    enrolled: "Your passkey is ready. Sign in with it now.",
    lostPasskey: "Lost your passkey? A superadmin can invite you again.",
  },
  enroll: {
    title: "Set up your console access",
    body: "Create the passkey that you will sign in with. There is no password.",
    name: "Your name",
    nameHint: "Optional. Your team sees it beside what you do.",
    action: "Create a passkey",
  },
  deadLink: {
    title: "This link no longer works",
    body: "It has expired, was already used, or was not copied completely. Ask a superadmin for a new one.",
    firstOperator: "If you are the first operator, run this on the server:",
    command: "keyfold bootstrap --email you@example.com",
    signIn: "Go to sign-in",
  },
};
