import { expect, it } from "vitest";
import { dumpTables, useWorld, withFailingAudit } from "../../testing";
import { completeBreach } from "../../testing/breaches";
import { quickCustomer } from "../../testing/sign-in";

const world = useWorld();

it("makes none of the console's or the privacy pages' changes without its audit row", async () => {
  const [{ api }, person] = [await world.operator(), await quickCustomer(world)];
  const { customers, invitations, tokens, team, privacy, breaches, flags } = api.operator;
  const on = { userId: person.id, reason: "Ticket 7" };
  const results = {};
  const breach = () => ({ breachId: results["breach.notified"].breachId });
  const colleague = () => ({ operatorId: results["operator.invite"].operatorId });

  // Each is tried with its own row refused, and then for real, which sets the stage for the next.
  const changes: Record<string, () => Promise<unknown>> = {
    "user.name_changed": () => person.api.gdpr.profile.mutate({ displayName: "Renamed" }),
    "user.email_change_requested": () => person.api.gdpr.profile.mutate({ email: "moved@example.com" }),
    "export.requested": () => person.api.gdpr.export.mutate(),
    "user.updated": () => customers.update.mutate({ ...on, role: "admin" }),
    "mail.test": () => api.operator.mail.sendTest.mutate(),
    "user.sessions_ended": () => customers.revokeSessions.mutate(on),
    "user.reset_link_sent": () => customers.sendResetLink.mutate(on),
    admin_reset_access: () => customers.resetAccess.mutate(on),
    "token.invalidate": async () =>
      tokens.invalidate.mutate((await tokens.list.query({ purpose: "reset_link" })).items[0]),
    admin_clear_passkeys: () => customers.clearPasskeys.mutate(on),
    "user.suspended": () => customers.suspend.mutate(on),
    "user.reinstated": () => customers.reinstate.mutate(on),
    "privacy.request_filed": () => privacy.file.mutate({ ...on, kind: "erasure", channel: "letter" }),
    "user.erasure_cancelled": () => privacy.cancel.mutate({ ...on, ...results["privacy.request_filed"] }),
    "invitation.created": () => invitations.create.mutate({ email: "invited@example.com" }),
    "invitation.resent": () => invitations.resend.mutate(results["invitation.created"]),
    "invitation.revoked": () => invitations.revoke.mutate(results["invitation.created"]),
    "invitation.list_sent": () =>
      invitations.createMany.mutate({ people: [{ email: "listed@example.com" }] }),
    "operator.invite": () => team.invite.mutate({ email: "colleague@example.com", role: "support" }),
    "operator.set_role": () => team.setRole.mutate({ ...colleague(), role: "admin" }),
    "operator.reinvite": () => team.reinvite.mutate(colleague()),
    "operator.disable": () => team.disable.mutate(colleague()),
    "operator.enable": () => team.enable.mutate(colleague()),
    "breach.notified": () => breaches.notify.mutate({ ...completeBreach, affected: { scope: "everyone" } }),
    "breach.updated": () => breaches.update.mutate({ ...breach(), title: "Renamed" }),
    "breach.authority_told": () => breaches.markAuthorityTold.mutate(breach()),
    "flag.set": () => flags.set.mutate({ name: "signup", value: "invite" }),
  };

  // A call counts against its limit whether or not it succeeds.
  const dump = () => dumpTables(world.db, ["keyfold.rate_limits"]);
  let before = await dump();
  for (const [action, call] of Object.entries(changes)) {
    await expect(withFailingAudit(world.db, call, action), action).rejects.toThrow("on our side");
    expect(await dump(), action).toEqual(before);
    results[action] = await call();
    before = await dump();
    expect(await world.auditRows({ action }), action).toHaveLength(1);
  }
});
