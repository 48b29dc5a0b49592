export const apps = {
  confirm: {
    title: "Confirm that it is you",
    description: "The app that sent you here asks for your passkey again.",
    action: "Continue with passkey",
    otherAccount: "Use another account",
  },
  signOut: {
    title: "Sign out?",
    description: (name: string): string =>
      `This signs you out of ${name} on this device, and of the apps that use it.`,
    action: "Sign out",
    stay: "Stay signed in",
  },
  problem: {
    title: "That did not work",
    code: "If you ask for help, give this code:",
    causes: {
      invalid_client: "The app that sent you here is not registered. Only its makers can put that right.",
      invalid_redirect_uri:
        "The app asked for you to be sent to an address that it has not registered, so you were kept here.",
      temporarily_unavailable:
        "Signing in is not available just now. Go back to the app and try again later.",
      server_error: "Something went wrong on our side. Go back to the app and try again.",
      invalid_request:
        "The link that brought you here is damaged or out of date. Go back to the app and try again.",
    },
  },
};
