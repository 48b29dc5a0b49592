export const resetCode = {
  offer: "I have a code from support",
  title: "Enter your code",
  description: "With the code that support gave you, you can create a new passkey.",
  email: "Email address",
  code: "Code",
  codeHint: "Twelve letters and digits. Capitals and hyphens do not matter.",
  action: "Create a new passkey",
  locked: "Support can lift the lock sooner.",
};
