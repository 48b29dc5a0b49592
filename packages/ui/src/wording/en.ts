import { englishWords as forms } from "@keyfold/embed/words/en";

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
  requestIdLabel: forms.requestIdLabel,
  loadFailed: "This could not be loaded",
  retryAt: forms.retryAt,
  notFound: { title: "Page not found", body: "The address may be mistyped, or the page may have moved." },
  field: { ...forms.field, unticked: "Tick this box to continue." },
  table: {
    noMatch: "Nothing matches",
    noMatchHint: "Check the spelling, or try fewer words and filters.",
    clearFilters: "Clear search",
    previous: "Previous",
    next: "Next",
    page: (page: number): string => `Page ${page}`,
  },
  signIn: forms.signIn,
  stepUp: {
    title: "Confirm it’s you",
    body: "This is a sensitive action. Confirm it with your passkey to continue.",
    action: "Use passkey",
  },
  failures: forms.failures,
};
