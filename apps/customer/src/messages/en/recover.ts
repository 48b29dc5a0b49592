export const recover = {
  title: "Create a new passkey",
  description: "It will be your way back in to your account.",
  effects: {
    passkeys: "Your other passkeys stop working.",
    devices: "Every device is signed out.",
    restriction: "Sensitive changes, such as a new email address, are put on hold for a while.",
  },
  action: "Create a new passkey",
  done: {
    title: "Your account is recovered",
    description: "Sign in with the passkey that you just created.",
  },
  phone: {
    title: "Is your passkey on your phone?",
    body: "Scan a QR code with that phone to sign in here. Keep it nearby, with Bluetooth on. You can then add a passkey for this device.",
    action: "Sign in with my phone",
    otherwise: "No passkey left?",
  },
  first: {
    title: "Welcome. Create your passkey",
    description:
      "Your account is waiting for you. You sign in with your fingerprint, face or screen lock, and need no password.",
    action: "Create your passkey",
    done: "Your passkey is ready",
  },
};
