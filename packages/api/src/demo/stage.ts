import { mails } from "@keyfold/db";
import { asc, eq } from "drizzle-orm";
import { sealAuditLog } from "../records/audit-chain/seal-audit-log";
import { dayMs, hourMs } from "../base/durations";
import { type Mailer, MailError, type OutgoingMail } from "../base/mailer";
import type { Services } from "../base/services";
import { deliverMail } from "../flows/oversight/mail/deliver-mail";
import { teamCommands } from "../flows/oversight/team/team-commands";
import { Browser } from "../simulated/browser";
import { cast, type Character, devices, type staff } from "./cast";

type Customer = Browser & { id: string };

/** Something that happens, and how long before the present. */
export type Scene = [agoMs: number, play: () => Promise<unknown>];

/** The installation with a clock that can be set back, and the browsers of the people who use it. */
export class Stage {
  readonly services: Services;
  readonly #customers = new Map<Character, Customer>();
  readonly #operators = new Map<Character, Browser>();
  readonly #sent: OutgoingMail[] = [];
  #agoMs = 0;
  readonly #start: number;

  constructor(real: Services) {
    const { config } = real;
    this.#start = real.clock.now().getTime();
    this.services = {
      ...real,
      clock: { now: () => new Date(this.#start - this.#agoMs) },
      mailer: { send: (mail) => this.#send(mail, real.mailer) },
      config: { ...config, limits: { ...config.limits, signUpReplyMs: 0 } },
    };
  }

  /** Oldest first, so that the audit log's order is that of its times. It is sealed within the hour, as a worker would. */
  async play(scenes: Scene[], signal: AbortSignal): Promise<void> {
    let unsealedSince: number | undefined;
    for (const [agoMs, play] of scenes.toSorted(([a], [b]) => b - a)) {
      if (signal.aborted) return;
      if (unsealedSince !== undefined && unsealedSince - agoMs >= hourMs) {
        await sealAuditLog(this.services);
        unsealedSince = undefined;
      }
      unsealedSince ??= agoMs;
      this.#agoMs = Math.round(agoMs);
      await play();
    }
    await sealAuditLog(this.services);
  }

  /** The worker has yet to start. When it does, it finds these jobs done. */
  async deliverMail(): Promise<void> {
    const queued = await this.services.db
      .select({ mailId: mails.id, attempt: mails.attempts })
      .from(mails)
      .where(eq(mails.status, "queued"))
      .orderBy(asc(mails.createdAt));
    for (const payload of queued) await deliverMail.run(this.services, payload);
  }

  /** What the pattern finds in the newest mail to this person in which it finds anything. */
  async readMail({ email }: Character, pattern: RegExp): Promise<string> {
    await this.deliverMail();
    const found = this.#sent.flatMap(({ to, text }) => (to === email && pattern.exec(text)) || []).at(-1);
    if (!found) throw new Error(`No mail to ${email} matches ${pattern}`);
    return found;
  }

  async signUp(person: Character, { verify = true } = {}): Promise<Customer> {
    const browser = new Browser(this.services, "customer");
    const device = devices[this.#customers.size % devices.length];
    browser.headers["user-agent"] = device?.userAgent;
    const passkey = { aaguid: device?.aaguid, backedUp: true };
    const { userId } = await browser.signUp(person.email, person.name, passkey);
    const customer = Object.assign(browser, { id: userId });
    this.#customers.set(person, customer);
    if (!verify) return this.deliverMail().then(() => customer);

    await browser.api.auth.email.verify.mutate({ token: await this.readMail(person, /(?<=#token=)\S+/) });
    return this.signIn(person);
  }

  customer(person: Character): Customer {
    const customer = this.#customers.get(person);
    if (!customer) throw new Error(`${person.email} has not signed up yet`);
    return customer;
  }

  async signIn(person: Character): Promise<Customer> {
    const customer = this.customer(person);
    // Each visit stands for another device, whose session the next must not end.
    customer.cookies.clear();
    await customer.signIn({ backedUp: true });
    return customer;
  }

  /** The console's calls as this colleague, who is invited if need be and has just signed in. */
  async console(member: (typeof staff)["admin"]): Promise<Browser["api"]["operator"]> {
    const browser = this.#operators.get(member) ?? new Browser(this.services, "operator");
    if (!this.#operators.has(member)) {
      const { url } = await teamCommands.invite(this.services, member);
      await this.deliverMail();
      await browser.enrol(url);
      this.#operators.set(member, browser);
    }
    browser.cookies.clear();
    await browser.signIn();
    return browser.api.operator;
  }

  /** Only the last day's mail goes on to the local inbox, where older links would be dead. */
  async #send(mail: OutgoingMail, inbox: Mailer): Promise<{ messageId: string }> {
    if (mail.to === cast.bouncing.email) throw new MailError("SMTP 550", { final: true });
    this.#sent.push(mail);
    return this.#agoMs < dayMs ? inbox.send(mail) : { messageId: mail.id };
  }
}
