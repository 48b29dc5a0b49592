import { setTimeout as delay } from "node:timers/promises";
import { TRPCClientError } from "@trpc/client";
import type { PendingQuery, Row, Sql } from "postgres";
import { isDatabaseUnreachable } from "../../packages/db/src/failures";
import type { ReceivedMail } from "../../packages/api/src/testing/mail-server";
import { eventually } from "./patience";
import type { Rig } from "./rig";
import type { Visitor } from "./visitor";

/** A change that Keyfold answered with success. Each is chosen so that no later step undoes it. */
export interface Acknowledged {
  action: string;
  /** What its audit row is found by: the target, the privacy request or the row's own id. */
  targetId: string;
  /** Finds a row while the change is there. */
  evidence(sql: Sql): PendingQuery<Row[]>;
}

export interface Traffic {
  rig: Rig;
  operator: Visitor;
  /** A second admin, for what the first may not do alone. */
  colleague: Visitor;
  acknowledged: Acknowledged[];
  /** Calls that met a 503 or no server, and were made again. */
  repeatedCalls: number;
  ending: AbortSignal;
}

/** Ends a journey that cannot go on, through no fault of Keyfold's. */
export class GaveUp extends Error {}

const thinkingMs = 150;

export const reasonOf = (error: unknown): string | undefined =>
  error instanceof TRPCClientError ? error.data?.reason : undefined;

function isOutage(error: unknown): boolean {
  if (!(error instanceof TRPCClientError)) return isDatabaseUnreachable(error);
  return error.data ? error.data.httpStatus === 503 : error.cause?.name !== "TimeoutError";
}

/** One journey's calls. Like a person, it tries again when the service is away. */
export class Outing {
  /** A call that got no answer may have taken effect, after which a refusal is no surprise. */
  private unsure = false;
  private readonly read = new Set<ReceivedMail>();

  constructor(readonly traffic: Traffic) {}

  async step<Result>(call: () => PromiseLike<Result>): Promise<Result> {
    for (let pauseMs = thinkingMs; ; pauseMs = 500) {
      await delay(pauseMs);
      if (this.traffic.ending.aborted) throw new GaveUp();
      try {
        return await call();
      } catch (error) {
        const status = error instanceof TRPCClientError ? error.data?.httpStatus : undefined;
        if (status < 500 && this.unsure) throw new GaveUp();
        if (!isOutage(error)) throw error;
        this.unsure = true;
        this.traffic.repeatedCalls++;
      }
    }
  }

  acknowledge(action: string, targetId: string, evidence: Acknowledged["evidence"]): void {
    this.traffic.acknowledged.push({ action, targetId, evidence });
  }

  async until(holds: () => Promise<boolean>): Promise<void> {
    const { ending } = this.traffic;
    await eventually(() => ending.aborted || holds(), Infinity, 1000);
    if (ending.aborted) throw new GaveUp();
  }

  /** Waits for unread mail that matches, and takes the newest. The checks find any that never comes. */
  async mail(address: string, matching: RegExp): Promise<ReceivedMail> {
    const { rig, ending } = this.traffic;
    const unread = (): ReceivedMail[] =>
      rig.mail.received.filter(
        (mail) => mail.to === address && !this.read.has(mail) && matching.test(mail.text),
      );
    await eventually(() => ending.aborted || unread().length > 0, Infinity, 200);
    const found = unread();
    for (const mail of found) this.read.add(mail);
    const newest = found.at(-1);
    if (newest) return newest;
    throw new GaveUp();
  }
}
