import { isolate } from "@keyfold/ui";

export const clients = {
  tab: "Clients",
  title: "OpenID Connect clients",
  description: "Your apps that send people here to sign in.",
  issuer: "Issuer",
  id: "Client ID",
  secret: "Client secret",
  idOf: (name: string): string => `the client ID of ${name}`,
  types: { confidential: "Confidential", public: "Public" },
  hearsLogouts: "Back-channel logout",
  actions: (name: string): string => `Actions for ${name}`,
  empty: {
    title: "No clients yet",
    body: "Register an app, and any OpenID Connect library can sign people in to it.",
  },
  fields: {
    name: "Name",
    redirectUris: "Redirect addresses",
    redirectUrisHint: "One a line. The app must name one of them exactly.",
    postLogoutRedirectUris: "Addresses after signing out",
    postLogoutRedirectUrisHint: "Optional, one a line.",
    backchannelLogoutUri: "Back-channel logout address",
    backchannelLogoutUriHint: "Optional. The app is told here when a session ends.",
    isPublic: "This app cannot keep a secret",
    isPublicHint: "For one that runs in the browser or on a phone.",
  },
  create: {
    open: "Add a client",
    effects: [
      "The app can learn the name and email address of anyone who is signed in. They are not asked first.",
    ],
    action: "Add client",
    done: "The client is registered. Give the app these values.",
  },
  edit: {
    open: "Edit",
    title: (name: string): string => `Edit ${isolate(name)}`,
    effects: ["The change holds from the next request. People who are signed in stay signed in."],
    action: "Save changes",
    done: "The client is updated.",
  },
  rotateSecret: {
    open: "Replace secret",
    title: (name: string): string => `Replace the secret of ${isolate(name)}`,
    effects: ["The old secret stops at once.", "Nobody can sign in to the app until it has the new one."],
    action: "Replace secret",
    done: "The secret is replaced.",
  },
  delete: {
    open: "Delete",
    title: (name: string): string => `Delete ${isolate(name)}`,
    effects: [
      "Nobody can sign in to the app any more, and all its tokens stop.",
      "Sessions that the app keeps itself are not ended.",
    ],
    action: "Delete client",
    done: "The client is deleted.",
  },
  keys: {
    title: "Signing keys",
    description: (days: number): string =>
      `They sign ID tokens, and rotate by themselves every ${days} days.`,
    none: "The keys are made when an app first asks for them.",
    states: { current: "Signing", next: "Next", retired: "Retired" },
    since: {
      current: (when: string): string => `Started signing ${when}`,
      next: (when: string): string => `Published ${when}`,
      retired: (when: string): string => `Retired ${when}`,
    },
    rotate: "Rotate keys",
    effects: [
      "The next key, which apps already know, starts to sign.",
      "The present one stays published for 30 days.",
    ],
    revoke: "A key may have leaked",
    revokeEffects: [
      "Every key is withdrawn at once, and new ones are made.",
      "Apps refuse new ID tokens until they fetch the keys again, and trust the old keys until then.",
    ],
    revokeAction: "Withdraw all keys",
    done: "The keys are rotated.",
  },
};
