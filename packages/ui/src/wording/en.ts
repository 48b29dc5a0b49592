/** What the shared components say. Each app's catalogue holds this, or its translation, as `ui`. */
export const englishWording = {
  cancel: "Cancel",
  close: "Close",
  retry: "Try again",
  loading: "Loading",
  skipToContent: "Skip to content",
  copy: (what: string): string => `Copy ${what}`,
  copied: "Copied",
  copyFailed: "Could not copy. Select the text and copy it yourself.",
  justNow: "just now",
  requestId: "request ID",
  requestIdLabel: "Request ID",
  loadFailed: "This could not be loaded",
  retryAt: (when: string): string => `You can try again ${when}.`,
  notFound: { title: "Page not found", body: "The address may be mistyped, or the page may have moved." },
  field: {
    required: "Fill in this field.",
    unticked: "Tick this box to continue.",
    email: "Enter an address such as name@example.com.",
    invalid: "This is empty, too long or holds characters that cannot be used.",
  },
  table: {
    noMatch: "Nothing matches",
    noMatchHint: "Check the spelling, or try fewer words and filters.",
    clearFilters: "Clear search",
    previous: "Previous",
    next: "Next",
    page: (page: number): string => `Page ${page}`,
  },
  signIn: {
    action: "Sign in with a passkey",
    email: "Email address",
    emailHint: "Optional. Saved passkeys appear here.",
  },
  stepUp: {
    title: "Confirm it’s you",
    body: "This is a sensitive action. Use your passkey, and it will carry on by itself.",
    action: "Use passkey",
  },
  failures: {
    cancelled: "The passkey prompt was closed or timed out. Try again when you are ready.",
    already_registered:
      "This device already holds a passkey for your account. Use another device or a security key.",
    unsupported: "This browser cannot use passkeys. Update it, or open this page in another browser.",
    unsuitable_authenticator:
      "This device or key cannot hold a passkey. It needs a screen lock, a PIN or a fingerprint.",
    wrong_site: "Passkeys do not work at this address. Open the site at its usual address.",
    authenticator_error:
      "Your device could not finish the passkey request. Try again, or use another device.",
    offline: "The server could not be reached. Check your connection and try again.",
    unexpected: "Something went wrong. Try again.",
  },
};
