export const account = {
  navigation: "Account",
  menu: "Account menu",
  signOut: "Sign out",
  goToAccount: "Go to your account",
  continueTo: (app: string): string => `Continue to ${app}`,
  backTo: (app: string): string => `Back to ${app}`,
  newDevice: "On a new device?",
  help: { label: "Help", privacy: "Privacy notice", terms: "Terms" },
  restriction: {
    title: "Some changes are on hold",
    onHold: (until: string): string => `On hold until ${until}.`,
    body: (until: string): string =>
      `This account was recently recovered. To protect it, you cannot change its email address, export its data, erase it or merge it until ${until}.`,
  },
};
