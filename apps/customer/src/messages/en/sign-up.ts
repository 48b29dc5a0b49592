export const signUp = {
  title: "Create your account",
  description: "There is no password. You will sign in with your fingerprint, face or screen lock.",
  email: "Email address",
  allowlistHint: "Sign-up is open to approved addresses only.",
  action: "Create account with a passkey",
  haveAccount: "Already have an account?",
  signIn: "Sign in",
  invite: {
    title: "Sign-up is by invitation",
    description: (app: string): string =>
      `If you were invited to ${app}, open the link in your invitation email.`,
  },
  closed: {
    title: "Sign-up is closed",
    description: (app: string): string => `${app} is not taking new accounts at the moment.`,
  },
};
