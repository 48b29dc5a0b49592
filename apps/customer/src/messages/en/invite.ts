export const invite = {
  title: "Accept your invitation",
  description: (app: string): string => `Create a passkey to finish setting up your ${app} account:`,
  terms: { before: "I accept the ", link: "terms", newTab: " (opens in a new tab)" },
  action: "Create account with a passkey",
  recover: "Recover that account",
  done: { title: "Your account is ready", description: "Sign in with the passkey that you just created." },
};
