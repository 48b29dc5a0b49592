import type { TokenPurpose } from "@keyfold/db";
import type { Config } from "../../base/config/config";
import { dayMs, hourMs, minuteMs } from "../../base/durations";
import type { RealmName } from "../../base/realms";

interface PurposeRules {
  /** The app and the page that the link opens. */
  app: RealmName;
  page: string;
  lifetimeMs(config: Config): number;
}

/** Their lifetimes are periods that the kill switch pauses. */
export const pausedPurposes: TokenPurpose[] = ["cancel_erasure", "undo_email"];

export const purposes: Record<TokenPurpose, PurposeRules> = {
  verify_email: {
    app: "customer",
    page: "verify-email",
    lifetimeMs: ({ lifetimes }) => lifetimes.linkMinutes * minuteMs,
  },
  recovery: {
    app: "customer",
    page: "recover",
    lifetimeMs: ({ lifetimes }) => lifetimes.linkMinutes * minuteMs,
  },
  invitation: {
    app: "customer",
    page: "invite",
    lifetimeMs: ({ lifetimes }) => lifetimes.invitationHours * hourMs,
  },
  reset_link: {
    app: "customer",
    page: "recover",
    lifetimeMs: ({ lifetimes }) => lifetimes.operatorLinkMinutes * minuteMs,
  },
  // Its link is never mailed, and no procedure takes it: only the code opens it.
  reset_code: {
    app: "customer",
    page: "recover/code",
    lifetimeMs: ({ lifetimes }) => lifetimes.operatorLinkMinutes * minuteMs,
  },
  change_email: {
    app: "customer",
    page: "verify-email",
    lifetimeMs: ({ lifetimes }) => lifetimes.linkMinutes * minuteMs,
  },
  cancel_erasure: {
    app: "customer",
    page: "cancel-erasure",
    lifetimeMs: ({ retention }) => retention.erasureDays * dayMs,
  },
  undo_email: {
    app: "customer",
    page: "undo-email",
    lifetimeMs: ({ retention }) => retention.reservedEmailDays * dayMs,
  },
  operator_enrollment: {
    app: "operator",
    page: "enroll",
    lifetimeMs: ({ lifetimes }) => lifetimes.invitationHours * hourMs,
  },
};
