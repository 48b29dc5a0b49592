import { randomBytes } from "node:crypto";
import { users } from "@keyfold/db";
import { eq } from "drizzle-orm";
import { customerRealm } from "../base/realms";
import { emailAddress } from "../base/schemas/email";
import { parseInput } from "../base/schemas/inputs";
import type { Services } from "../base/services";
import { Browser } from "./browser";

export interface SimulatedUser {
  id: string;
  email: string;
  cookie: string;
}

type CreateUser = (profile: { email?: string; displayName?: string }) => Promise<SimulatedUser>;

const mailPatienceMs = 30_000;

/** Makes signed-in users by the ceremonies that a browser runs. It listens in on the mailer, so call it before the worker starts. */
export function simulateUsers(real: Services): CreateUser {
  const awaited = new Map<string, (token: string) => void>();
  const { mailer, flags, config } = real;
  real.mailer = {
    async send(mail) {
      const sent = await mailer.send(mail);
      const token = /verify-email#token=(\S+)/.exec(mail.text)?.[1];
      if (token) awaited.get(mail.to)?.(token);
      return sent;
    },
  };
  // An app that takes no sign-ups still needs users for its tests. The listeners keep the real flags.
  const services: Services = {
    ...real,
    flags: { ...flags, read: async () => ({ ...(await flags.read()), signup: "open" }) },
    config: { ...config, limits: { ...config.limits, signUpReplyMs: 0 } },
  };

  async function enrol(
    email: string,
    displayName: string,
    mailed: Promise<string | undefined>,
  ): Promise<SimulatedUser> {
    if ((await real.db.$count(users, eq(users.email, email))) > 0)
      throw new Error(`${email} already has an account.`);
    const browser = new Browser(services, "customer");
    const { userId } = await browser.signUp(email, displayName);
    const token = await mailed;
    if (!token) throw new Error(`No verification link was sent to ${email}.`);
    await browser.api.auth.email.verify.mutate({ token });
    await browser.signIn();
    const { cookie: name } = customerRealm;
    return { id: userId, email, cookie: `${name}=${browser.cookies.get(name)}` };
  }

  return async ({
    email: given = `user-${randomBytes(6).toString("hex")}@example.com`,
    displayName = "Test User",
  }) => {
    const email = parseInput("email", emailAddress, given);
    if (awaited.has(email)) throw new Error(`${email} already has an account.`);
    const mailed = new Promise<string | undefined>((resolve) => {
      awaited.set(email, resolve);
      setTimeout(resolve, mailPatienceMs, undefined).unref();
    });
    return enrol(email, displayName, mailed).finally(() => awaited.delete(email));
  };
}
