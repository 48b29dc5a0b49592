import type { Outputs } from "../api";

export type Scope = Outputs["operator"]["keys"]["list"]["items"][number]["scopes"][number];
export type EventType = NonNullable<
  Outputs["operator"]["webhooks"]["list"]["items"][number]["events"]
>[number];

const scopes: Record<Scope, string> = {
  "sessions:read": "Check whose session a cookie or token is.",
  "users:read": "Look up any account.",
  "users:write": "Create accounts, and set names and roles.",
  "users:ghost": "Find and delete accounts that never enrolled.",
  "users:recover": "Use the recovery tools, whose reset codes open any account.",
};

const events: Record<EventType, string> = {
  "user.created": "Account created",
  "user.updated": "Account changed",
  "user.recovered": "Account recovered",
  "user.suspended": "Account suspended",
  "user.reinstated": "Account reinstated",
  "user.erasure_requested": "Erasure requested",
  "user.erasure_cancelled": "Erasure cancelled",
  "user.erased": "Account erased",
  "user.ghost_reset": "Ghost reset",
  "user.merged": "Accounts merged",
  "user.merge_reversed": "Merge reversed",
  "export.requested": "Export requested",
  "breach.*": "Any step of a breach",
  "alert.raised": "Alert raised",
};

const causes: Partial<Record<string, string>> = {
  address_not_allowed: "Its address is not allowed",
  timeout: "No answer in time",
  ECONNREFUSED: "Connection refused",
  ECONNRESET: "Connection broken off",
  ENOTFOUND: "Host name not found",
};

export const shownOnce = "Copy it now: it is shown only once.";

export const keys = {
  tab: "Service keys",
  title: "Service keys",
  description: "A key lets your app’s server check sessions and manage accounts.",
  empty: {
    title: "No keys yet",
    body: "Give each app a key of its own, with only the scopes that it needs.",
  },
  scopes,
  revoked: "Revoked",
  ending: (hint: string): string => `Ends in ${hint}`,
  created: (when: string): string => `Created ${when}`,
  lastUsed: (when: string): string => `Last used ${when}`,
  neverUsed: "Never used",
  create: {
    open: "Create a key",
    action: "Create the key",
    name: "Name",
    nameHint: "What will use it, such as “Billing server”.",
    scopes: "Scopes",
    effects: ["Whoever holds the key can do what its scopes allow, until it is revoked."],
    done: "The key is ready.",
    what: "the key",
  },
  revoke: {
    action: "Revoke",
    title: (name: string): string => `Revoke ${name}`,
    confirm: "Revoke the key",
    effects: ["Its very next call is refused, on every instance.", "This cannot be undone."],
    done: "The key is revoked.",
  },
};

export const webhooks = {
  tab: "Webhooks",
  title: "Endpoints",
  description: "Keyfold posts a signed event to each of these when something happens to an account.",
  empty: {
    title: "No endpoints yet",
    body: "Add one to keep your app in step with merges, erasures and more.",
  },
  events,
  everyEvent: "Every event",
  paused: "Paused",
  waiting: (count: number): string => `${count} waiting`,
  failed: (count: number): string => `${count} failed`,
  manage: (url: string): string => `Manage ${url}`,
  secret: "the signing secret",
  fields: {
    url: "URL",
    urlHint: "A public https address, or one on a network that the config file allows.",
    everyEvent: "Send every event",
    events: "Events",
  },
  create: {
    open: "Add an endpoint",
    action: "Add the endpoint",
    effects: ["Events from now on are sent there. They carry ids, never names or addresses."],
    done: "The endpoint is added. Verify its events with this signing secret.",
  },
  edit: {
    action: "Edit",
    title: "Edit the endpoint",
    confirm: "Save the endpoint",
    effects: ["Events that are still waiting go to the new URL too."],
    done: "The endpoint is saved.",
  },
  test: {
    action: "Send a test",
    label: (url: string): string => `Send a test to ${url}`,
    done: "A test event is queued.",
  },
  pause: {
    action: "Pause",
    effects: ["Nothing is sent there. Its events wait until you resume it."],
    done: "The endpoint is paused.",
  },
  resume: {
    action: "Resume",
    effects: ["The events that have been waiting are sent."],
    done: "The endpoint is running.",
  },
  replayUndelivered: {
    action: "Replay undelivered events",
    effects: ["Every event that failed or is still waiting is sent now, oldest first."],
    done: "The events are queued.",
  },
  rotateSecret: {
    action: "Rotate the secret",
    effects: ["You get a new signing secret.", "For 24 hours events are signed with the old one as well."],
    done: "Give the receiver this new signing secret within 24 hours.",
  },
  delete: {
    action: "Delete the endpoint",
    effects: ["Nothing more is sent there.", "Its log and the events still waiting are deleted with it."],
    done: "The endpoint is deleted.",
  },
  log: {
    title: "Delivery log",
    empty: { title: "Nothing has been sent", body: "Each event shows here, with the receiver’s answer." },
    columns: { event: "Event", outcome: "Outcome", queued: "Queued", actions: "Actions" },
    endpoint: "Endpoint",
    status: "Outcome",
    statuses: { pending: "Waiting", delivered: "Delivered", failed: "Failed" },
    causes,
    answered: (status: number): string => `Answered ${status}`,
    attempts: (count: number): string => (count === 1 ? "1 try" : `${count} tries`),
    nextTry: (when: string): string => `Next try ${when}`,
    payload: "Payload",
    replay: "Replay",
    replayLabel: (type: string, url: string): string => `Replay ${type} to ${url}`,
    replayed: "The event is queued again.",
  },
};
