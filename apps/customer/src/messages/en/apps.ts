export const apps = {
  title: "Connected apps",
  scopes: {
    openid: "Your account’s ID",
    email: "Your email address",
    profile: "Your name and profile",
    groups: "Your groups",
  },
  consent: {
    title: (name: string): string => `Allow ${name} to use your account?`,
    description: "Continue only if you just started this sign-in yourself.",
    unverified: "This app registered itself. Nobody has checked its name or who runs it.",
    gets: "The app will get",
    resource: (resource: string): string => `Access to ${resource} in your name`,
    offline: (days: number): string =>
      `Access for ${days} ${days === 1 ? "day" : "days"}, even after you sign out`,
    returnsTo: "You will be sent to",
    allow: "Allow",
    deny: "Deny",
    returning: (name: string): string => `Returning to ${name}`,
    mayClose: "If this page stays open, you can close it.",
  },
  noAccess: {
    title: "You do not have access",
    description: (name: string): string =>
      `Only members of certain groups can use ${name}, and your account is not in one of them.`,
    ask: "To get access, ask",
    askAnyone: (name: string): string => `To get access, ask the people who run ${name}.`,
    back: "Back to the app",
  },
  device: {
    title: "Connect a device",
    description: "Enter the code that your device or command line shows.",
    code: "Code",
    action: "Continue",
    wrongCode: "This code is wrong, has expired or was already used. Check the code on your device.",
    compare: "Check that your device shows this code.",
    warning: "If someone sent you this code or link, choose Deny. They would be signed in as you.",
    allowed: { title: "Your device is connected", description: "You can close this page and go back to it." },
    denied: {
      title: "The device was not connected",
      description: "It has no access to your account. You can close this page.",
    },
  },
  connected: {
    description: "The apps that you are signed in to with this account.",
    none: "No apps are connected",
    unverified: "Not verified",
    lastUsed: (when: string): string => `Last used ${when}`,
    until: (date: string): string => `Stays signed in until ${date}`,
    whileSignedIn: "Ends when you sign out",
    button: "Disconnect",
    buttonFor: (name: string): string => `Disconnect ${name}`,
    question: (name: string): string => `Disconnect ${name}?`,
    effect:
      "The app loses its access to your account on all your devices. It keeps the data that it already has, and may take a while to show you as signed out.",
    done: (name: string): string => `${name} is disconnected.`,
  },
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
      invalid_client: "The app that sent you here is not registered. Only its makers can fix that.",
      invalid_redirect_uri:
        "The app asked for you to be sent to a web address that it has not registered, so you were kept here.",
      temporarily_unavailable:
        "Signing in is not available just now. Go back to the app and try again later.",
      server_error: "Something went wrong on our side. Go back to the app and try again.",
      invalid_request:
        "The link that brought you here is damaged or out of date. Go back to the app and try again.",
    },
  },
};
