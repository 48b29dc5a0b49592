export const shell = {
  console: "Console",
  navigation: "Main",
  openMenu: "Open menu",
  userMenu: "Your account",
  signOut: "Sign out",
  backHome: "Back to the console",
  groups: { people: "People", privacy: "Privacy", security: "Security", administration: "Administration" },
  anyChoice: "All",
  noAccess: {
    title: "No access",
    cause: (role: string): string => `The ${role} role cannot open this page`,
    remedy: "A superadmin can change your role.",
  },
  finder: {
    title: "Find a customer",
    shortcut: "Ctrl K",
    appleShortcut: "⌘ K",
    hint: "Use the arrow keys to choose, and Enter to open.",
    searching: "Searching…",
    showAll: "Show all matches",
  },
};
