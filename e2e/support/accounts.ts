import type { Keyfold, OperatorRole } from "./keyfold";
import { type Account, assert, attest, newAddress, type Person } from "./person";

// Real ceremonies with no screens, for journeys that are about something else.

export type Profile = Partial<Pick<Account, "email" | "displayName">>;

/** A ceremony needs a page on the origin, and this one loads no app. */
const barePage = "/healthz";

export async function signInCustomer({ page, api }: Person): Promise<void> {
  await page.goto(barePage);
  await api.auth.login.verify.mutate({ response: await assert(page, await api.auth.login.options.mutate()) });
}

export async function becomeCustomer(
  keyfold: Keyfold,
  person: Person,
  { email = newAddress("ada"), displayName = "Ada Lovelace" }: Profile,
): Promise<Account> {
  const { page, api } = person;
  await page.goto(barePage);
  const response = await attest(page, await api.auth.register.options.mutate({ email, displayName }));
  const { userId } = await api.auth.register.verify.mutate({ response });
  await api.auth.email.verify.mutate({ token: (await keyfold.mail.next(email, /verify-email#/)).token });
  await signInCustomer(person);
  return { ...person, id: userId, email, displayName };
}

export async function becomeOperator(
  keyfold: Keyfold,
  person: Person,
  role: OperatorRole,
  { email = newAddress(role), displayName = "Grace Hopper" }: Profile,
): Promise<Account> {
  const { page } = person;
  const { auth } = person.api.operator;
  const token = await keyfold.inviteOperator(email, displayName, role);
  await page.goto(barePage);
  const response = await attest(page, await auth.enrollOptions.mutate({ token }));
  const { operatorId } = await auth.enroll.mutate({ response });
  await auth.login.mutate({ response: await assert(page, await auth.loginOptions.mutate()) });
  return { ...person, id: operatorId, email, displayName };
}
