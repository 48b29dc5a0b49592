export const signIn = {
  title: "Sign in",
  description: (app: string): string => `Use your fingerprint, face or screen lock to continue to ${app}.`,
  lostPasskey: "Lost your passkey?",
  noAccount: "New here?",
  signUp: "Create an account",
  alreadyEnrolled: "This address already has an account. Sign in with its passkey.",
  resend: "Resend verification email",
  recover: "Recover your account",
  back: "Back to sign in",
};
