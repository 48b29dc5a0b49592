import { dayMs, hourMs, minuteMs } from "../base/durations";
import { keyCommands } from "../flows/integration/service-keys/manage-keys";
import { Browser } from "../simulated/browser";
import { cast, type Character, regulars, staff } from "./cast";
import { failSignIn } from "./everyday-scenes";
import type { Scene, Stage } from "./stage";

async function invite(stage: Stage, person: Character): Promise<void> {
  await (await stage.console(staff.support)).invitations.create.mutate(person);
  await stage.deliverMail();
}

/** A host app makes an account, and nobody ever enrols a passkey on it. */
async function leaveGhost({ services }: Stage): Promise<void> {
  const { key } = await keyCommands.create(services, "Back office", ["users:read", "users:write"]);
  const backOffice = new Browser(services, "customer");
  Object.assign(backOffice.headers, { authorization: `Bearer ${key}`, origin: undefined });
  await backOffice.api.service.users.create.mutate({ email: cast.ghost.email, displayName: cast.ghost.name });
}

async function suspend(stage: Stage): Promise<void> {
  const { customers } = await stage.console(staff.admin);
  const reason = "Chargebacks under review, ticket SUP-1038";
  await customers.suspend.mutate({ userId: stage.customer(cast.suspended).id, reason });
  await stage.deliverMail();
}

/** A security key's counter goes backwards, as a copy's would. */
async function clonePasskey(stage: Stage): Promise<void> {
  await (await stage.signIn(cast.cloned)).addPasskey("Security key", { counter: 40 });
  await failSignIn(stage, cast.cloned, { counter: 12 });
}

async function recordBreach(stage: Stage): Promise<void> {
  const { breaches } = await stage.console(staff.admin);
  const affected = [...regulars.slice(0, 4), cast.rightToLeft, cast.longName];
  await breaches.notify.mutate({
    title: "Customer list mailed to the wrong supplier",
    description: "A spreadsheet with six customers' names and addresses went to a print shop by mistake.",
    awareAt: stage.services.clock.now().toISOString(),
    dataKinds: ["names", "email_addresses"],
    affected: { scope: "listed", customers: affected.map(({ email }) => email) },
    contact: "privacy@team.example",
    customerMessage: "We sent your name and email address to a print shop by mistake.",
    consequences: "You may get mail that pretends to come from us.",
    measures: "The print shop has confirmed that it deleted the file.",
  });
}

async function fileExport(stage: Stage): Promise<void> {
  const { privacy } = await stage.console(staff.admin);
  const { id: userId } = stage.customer(cast.exporting);
  await privacy.file.mutate({
    userId,
    kind: "export",
    channel: "letter",
    reason: "Signed letter, ticket SUP-1061",
  });
}

async function lockOut(stage: Stage): Promise<void> {
  const { failures } = stage.services.config.limits.lockout;
  for (let count = 0; count < failures; count++) await failSignIn(stage, cast.lockedOut);
}

/** One of each thing that a help desk is asked about. */
export function supportScenes(stage: Stage): Scene[] {
  return [
    [27 * dayMs, () => stage.signUp(cast.lockedOut)],
    [24 * dayMs, () => stage.signUp(cast.leaving)],
    [19 * dayMs, () => stage.signUp(cast.exporting)],
    [16 * dayMs, () => stage.signUp(cast.suspended)],
    [13 * dayMs, () => stage.signUp(cast.cloned)],
    [11 * dayMs, () => leaveGhost(stage)],
    [8 * dayMs, () => invite(stage, cast.lapsedInvitee)],
    [4 * dayMs, () => suspend(stage)],
    [2 * dayMs, async () => (await stage.signIn(cast.leaving)).api.gdpr.erase.mutate()],
    [20 * hourMs, () => recordBreach(stage)],
    [9 * hourMs, () => invite(stage, cast.invitee)],
    [5 * hourMs, () => clonePasskey(stage)],
    [3 * hourMs, () => stage.signUp(cast.bouncing, { verify: false })],
    [8 * minuteMs, () => stage.signUp(cast.unverified, { verify: false })],
    [2 * minuteMs, () => lockOut(stage)],
    [minuteMs, () => fileExport(stage)],
  ];
}
