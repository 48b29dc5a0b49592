import { passkeys, users } from "@keyfold/db";
import { eq } from "drizzle-orm";
import { beforeAll, expect, it } from "vitest";
import { outcomes, refusal, useWorld } from "../../../testing";
import { addShell, mintLink } from "../../../testing/support";

const usual = { userColumn: "user_id", label: "Rows", merge: "move", erase: "delete" } as const;
const world = useWorld({
  hostSchema: `
    create table public.orders (user_id uuid references keyfold.users on delete cascade);
    create table public.notes (user_id uuid);`,
  config: {
    tables: [
      { ...usual, table: "orders" },
      { ...usual, table: "notes" },
    ],
  },
});

let api;
beforeAll(async () => void (api = (await world.operator()).api.operator));

/** Someone at the passkey prompt: of a shell's reset link, or of an invitation. */
async function enrolling(asShell: boolean) {
  const { api: own, authenticator } = world.browser();
  const { id, email } = await (asShell
    ? addShell(world)
    : api.invitations.create.mutate({ email: world.newAddress() }));
  const holder = asShell
    ? ({ purpose: "reset_link", userId: id } as const)
    : ({ purpose: "invitation", invitationId: id } as const);
  const [begin, end] = asShell
    ? [own.auth.recovery.options, own.auth.recovery.complete]
    : [own.auth.invite.options, own.auth.invite.accept];
  const { options } = await begin.mutate({ token: await mintLink(world, { ...holder, sentTo: email }) });
  const response = authenticator.create(options);
  return { email, passkeyId: response.id, finish: () => end.mutate({ response }) };
}

async function afterRoundTrips(count: number, call) {
  for (let trip = 0; trip < count; trip++) await world.db.$client`select 1`;
  return call();
}

it("never deletes a passkey in 100 races with an enrolment: one wins, and the other fails cleanly", async () => {
  const endings = new Set();
  for (let round = 0; round < 100; round++) {
    const { email, passkeyId, finish } = await enrolling(round % 4 !== 0);
    // The head start sweeps from one side to the other, so that the two meet at every step.
    const lead = Math.round((round - 50) / 2);
    const ending = await outcomes([
      afterRoundTrips(lead, finish),
      afterRoundTrips(-lead, () => api.ghost.reset.mutate({ email })),
    ]);
    const kept = [
      await world.db.$count(passkeys, eq(passkeys.id, passkeyId)),
      await world.db.$count(users, eq(users.email, email)),
    ];
    endings.add([...ending, ...kept].join(" "));
  }
  expect([...endings].sort()).toEqual(["invalid_token ok 0 0", "ok account_healthy 1 1"]);
});

/** Runs `work` while a host app's insert for the account is written but not committed. */
function duringInsert(table: string, userId: string, work: () => Promise<unknown>) {
  return world.db.$client.begin(async (host) => {
    await host`insert into ${host(table)} values (${userId})`;
    await work();
  });
}

const waitersOnLocks = () =>
  world.db
    .$client`select from pg_stat_activity where datname = current_database() and wait_event_type = 'Lock'`;

it.each(["orders", "notes"])(
  "waits for a row that is being inserted into %s, and keeps its account",
  async (table) => {
    const { id, email } = await addShell(world);
    let refused;
    await duringInsert(table, id, async () => {
      let ended = false;
      refused = refusal(api.ghost.reset.mutate({ email })).finally(() => (ended = true));
      while (!ended && (await waitersOnLocks()).length === 0);
    });
    // On a slow machine the wait for a table can run out first.
    expect((await refused).reason).toMatch(
      table === "notes" ? /^(not_ghost|host_table_busy)$/ : /^not_ghost$/,
    );
    expect(await api.ghost.check.query({ email })).toMatchObject({ state: "needs_recovery", userId: id });
  },
);

it("gives way to a host app's long transaction rather than hold up its table", async () => {
  const { id, email } = await addShell(world);
  await duringInsert("notes", id, async () =>
    expect(await refusal(api.ghost.reset.mutate({ email }))).toMatchObject({
      reason: "host_table_busy",
      table: "public.notes",
    }),
  );
});
