import { randomUUID } from "node:crypto";
import { setTimeout as delay } from "node:timers/promises";
import { MailError, type Services } from "@keyfold/api";
import type { Settings } from "../settings/settings";
import { mailTask } from "../worker/lanes";
import { judge, type Verdict } from "./verdict";

/** Queues the delivery of an email that does not exist, which a worker takes and finishes without doing anything. */
export async function checkWorker(
  { db: { $client: sql } }: Services,
  patienceMs = 10_000,
): Promise<Verdict[]> {
  const payload = JSON.stringify({ mailId: randomUUID(), attempt: 0 });
  const [{ id }] = await sql<
    [{ id: string }]
  >`select id::text from keyfold_jobs.add_job(${mailTask}, ${payload}::text::json, priority => -1)`;
  const isWaiting = async (): Promise<boolean> =>
    (await sql`select from keyfold_jobs.jobs where id = ${id}::text::bigint`).length > 0;
  const deadline = performance.now() + patienceMs;
  while ((await isWaiting()) && performance.now() < deadline) await delay(100);
  const untaken = await sql`select from keyfold_jobs.complete_jobs(array[${id}::text::bigint])`;
  const [{ overdue }] = await sql<[{ overdue: number }]>`
    select count(*)::int as overdue from keyfold_jobs.jobs
    where locked_at is null and attempts < max_attempts and run_at < now() - interval '5 minutes'`;

  return judge("worker", "A worker ran a test job.", [
    [
      untaken.length > 0,
      "problem",
      "No worker took a test job, so no email is sent and nothing is erased.",
      "Run keyfold start without --no-worker, or keyfold worker.",
    ],
    [
      untaken.length === 0 && overdue > 0,
      "warning",
      `Jobs that have waited over five minutes: ${overdue}.`,
      "Add a worker, or look for a lock on your app's tables.",
    ],
  ]);
}

async function findSuperadmin({ db }: Services): Promise<string | undefined> {
  const [first] = await db.$client<{ email: string }[]>`
    select email from keyfold.operators where role = 'superadmin' and status = 'active' order by created_at limit 1`;
  return first?.email;
}

/** Goes straight to the transport, so that its answer can be reported. */
export async function checkEmail(
  services: Services,
  { mail }: Settings,
  recipient?: string,
): Promise<Verdict[]> {
  if (mail.transport === "inbox")
    return judge("email", "", [
      [
        true,
        "problem",
        "Email goes to the local inbox, and reaches nobody.",
        "Set SMTP_URL or POSTMARK_TOKEN.",
      ],
    ]);

  const to = recipient ?? (await findSuperadmin(services)) ?? /<(.*)>$/.exec(mail.from)?.[1] ?? mail.from;
  const text = "This is a test from keyfold doctor. Check in its headers that SPF, DKIM and DMARC passed.";
  const failure = await services.mailer
    .send({
      id: randomUUID(),
      to,
      subject: `${services.config.appName}: test email`,
      text,
      html: `<p>${text}</p>`,
    })
    .then(
      () => undefined,
      (error: unknown) => (error instanceof MailError ? error.message : "an unexpected error"),
    );
  return judge("email", `The mail server accepted a test email for ${to}. Check that it arrives.`, [
    [
      failure,
      "problem",
      `The test email to ${to} was not sent: ${failure}.`,
      "Check the transport's settings, and that the provider has verified MAIL_FROM.",
    ],
  ]);
}
