import type { Outputs } from "../api";
import { counted } from "./counts";

type EventType = NonNullable<Outputs["operator"]["webhooks"]["list"]["items"][number]["events"]>[number];

const events: Record<EventType, string> = {
  "user.created": "Account created",
  "user.updated": "Account changed",
  "user.recovered": "Account recovered",
  "user.recovery_pending": "Recovery waiting",
  "user.recovery_cancelled": "Recovery cancelled",
  "user.email_change_undone": "Change of email undone",
  "user.disputed": "Dispute opened",
  "user.dispute_resolved": "Dispute resolved",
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
  address_not_allowed: "Its IP address is not allowed",
  timeout: "No answer in time",
  ECONNREFUSED: "Connection refused",
  ECONNRESET: "Connection broken off",
  ENOTFOUND: "Host name not found",
};

export const webhooks = {
  tab: "Webhooks",
  title: "Endpoints",
  description: "Keyfold posts a signed event to each of these when something happens to an account.",
  empty: {
    title: "No endpoints yet",
    body: "Add one to keep your app in sync with merges, erasures and more.",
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
    urlHint: "A public https URL, or one on a network that the config file allows.",
    everyEvent: "Send every event",
    events: "Events",
  },
  create: {
    open: "Add an endpoint",
    action: "Add the endpoint",
    effects: ["Events from now on are sent there. They carry ids, never names or email addresses."],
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
    attempts: (count: number): string => counted(count, "attempt"),
    nextTry: (when: string): string => `Next try ${when}`,
    payload: "Payload",
    replay: "Replay",
    replayLabel: (type: string, url: string): string => `Replay ${type} to ${url}`,
    replayed: "The event is queued again.",
  },
};
