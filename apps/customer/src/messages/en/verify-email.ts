export const verifyEmail = {
  title: "Verify your email address",
  description: "Confirm that this email address is yours, to start using it for your account.",
  action: "Verify email address",
  proof: {
    title: "Confirm with your passkey",
    description:
      "You signed up in another browser. Use the passkey that you made there, to show that it was you.",
    action: "Confirm with passkey",
    noPasskey: "Don’t have that passkey?",
    signUpAgain: "Sign up again",
  },
  addressChange: {
    proof:
      "You are not signed in here. Use one of your account’s passkeys, to show that the change is yours.",
    expired: "Changing your account’s email address?",
    askAgain: "Ask again from your profile",
  },
  done: { title: "Email address verified", description: "Your account is ready. Sign in to start using it." },
};
