export const passkeys = {
  title: "Passkeys",
  description:
    "A passkey signs you in with your fingerprint, face or screen lock. It cannot be guessed or phished.",
  list: "Your passkeys",
  add: "Add a passkey",
  added: (label: string): string => `“${label}” was added.`,
  full: (limit: number): string => `An account holds at most ${limit} passkeys. Remove one to add another.`,
  none: {
    title: "Your account has no passkey",
    body: "Add one now. Without it, you cannot sign in again once this session ends.",
  },
  onlyOne: {
    title: "Add a second passkey",
    body: "With one on another device or a security key, you can still sign in if you lose this one.",
  },
  synced: "Synced",
  notSynced: "Not synced",
  usedHere: "Signed you in here",
  addedOn: (date: string): string => `Added ${date}`,
  lastUsed: (when: string): string => `Last used ${when}`,
  neverUsed: "Not used yet",
  rename: {
    button: "Rename",
    buttonFor: (label: string): string => `Rename ${label}`,
    title: "Rename passkey",
    label: "Name",
    hint: "Choose one that tells you where this passkey is kept.",
    action: "Save name",
    done: "The passkey was renamed.",
  },
  remove: {
    button: "Remove",
    buttonFor: (label: string): string => `Remove ${label}`,
    onlyOne: "Your only passkey cannot be removed.",
    title: "Remove this passkey?",
    body: (label: string): string =>
      `“${label}” will stop working, and each device that it signed in will be signed out. This cannot be undone.`,
    signsOutHere: "It signed you in on this device, so you will need to sign in again with another passkey.",
    action: "Remove passkey",
    done: "The passkey was removed.",
  },
};
