import type { Person, World } from "./world";

export const completeBreach = {
  title: "Backup left readable",
  description: "A backup was readable from the internet.",
  dataKinds: ["names", "email_addresses"],
  affected: { scope: "unknown" },
  customerMessage: "A copy of our <b>database</b> was readable for a day.",
  consequences: "You may get phishing mail.",
  measures: "The copy is gone.",
  contact: "dpo@example.com",
} as const;

/** Accounts with a verified address and no passkey, for a test that needs many. Returns their addresses. */
export async function addAccounts(world: World, count: number): Promise<string[]> {
  const emails = Array.from({ length: count }, () => world.newAddress());
  await world.db.$client`
    insert into keyfold.users (email, display_name, email_verified_at)
    select email, 'Someone', now() from unnest(${`{${emails.join()}}`}::text[]) as email`;
  return emails;
}

export async function previewAndMail({ api }: Person, breachId: string) {
  const { previewId } = await api.operator.breaches.previewMail.query({ breachId });
  return api.operator.breaches.mailCustomers.mutate({ breachId, previewId });
}
