import { EventEmitter, once } from "node:events";
import {
  type MailServer,
  type ReceivedMail,
  startMailServer,
} from "../../packages/api/src/testing/mail-server";

interface Mail extends ReceivedMail {
  /** The first address in the text, or an empty string. */
  link: string;
}

const patienceMs = 30_000;

/** What a real SMTP server has received from Keyfold. */
export class Mailbox {
  private readonly read = new Set<ReceivedMail>();

  private constructor(
    readonly server: MailServer,
    private readonly arrivals: EventEmitter,
  ) {}

  static async open(): Promise<Mailbox> {
    const arrivals = new EventEmitter();
    return new Mailbox(await startMailServer(() => arrivals.emit("mail")), arrivals);
  }

  /** All mail to an address so far, read or not. */
  to(address: string): ReceivedMail[] {
    return this.server.received.filter(({ to }) => to === address);
  }

  /** Waits for the oldest unread mail to an address whose subject or text matches, and marks it read. */
  async next(address: string, matching = /(?:)/): Promise<Mail> {
    const signal = AbortSignal.timeout(patienceMs);
    for (;;) {
      const mail = this.to(address).find(
        (mail) => !this.read.has(mail) && matching.test(`${mail.subject}\n${mail.text}`),
      );
      if (mail) {
        this.read.add(mail);
        return { ...mail, link: /https?:\/\/\S+/.exec(mail.text)?.[0] ?? "" };
      }
      await once(this.arrivals, "mail", { signal }).catch(() => {
        const subjects = JSON.stringify(this.to(address).map(({ subject }) => subject));
        throw new Error(`No unread mail to ${address} matches ${matching}. Received: ${subjects}`);
      });
    }
  }
}
