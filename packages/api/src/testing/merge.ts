import { mails, mergeParties, merges, type MergeSide, mergeSides } from "@keyfold/db";
import { hash } from "@node-rs/argon2";
import { and, eq, inArray } from "drizzle-orm";
import { runEngine } from "../flows/merge/engine/run-engine";
import { type LinkKind, mergeLink } from "../flows/merge/merge-links";
import { loadMerge, opposite, type Sides } from "../flows/merge/merge-store";
import { quickCustomer } from "./sign-in";
import type { Person, World, WorldOptions } from "./world";

/** A host app with a table for each policy. */
export const mergeHost: WorldOptions = {
  hostSchema: `
    create table orders (id serial primary key, user_id uuid not null references keyfold.users, item text not null);
    create table tags (user_id uuid not null references keyfold.users, name text, note text, primary key (user_id, name));
    create table preferences (user_id uuid primary key references keyfold.users, theme text not null);
    create table reminders (user_id uuid not null references keyfold.users, text text not null);`,
  config: {
    limits: { perClient: { calls: 100_000 } },
    merge: { ticketPattern: "SUP-[0-9]+" },
    tables: [
      { table: "orders", userColumn: "user_id", label: "Orders", merge: "move", erase: "delete" },
      { table: "tags", userColumn: "user_id", label: "Tags", merge: "move", erase: "delete" },
      { table: "preferences", userColumn: "user_id", label: "Preferences", merge: "ask", erase: "delete" },
      { table: "reminders", userColumn: "user_id", label: "Reminders", merge: "stay", erase: "delete" },
    ],
  },
};

export const reason = "The customer asked";
export const ticket = "SUP-1";

const teams = new WeakMap<World, Promise<Person[]>>();
const signIns = new WeakMap<World, { at: number; done: Promise<unknown> }>();

/** The world's two admins, who sign in again whenever the clock has moved. */
export async function admins(world: World): Promise<{ initiator: Person; colleague: Person }> {
  const team = teams.get(world) ?? Promise.all([world.operator("admin"), world.operator("admin")]);
  teams.set(world, team);
  const [initiator, colleague] = (await team) as [Person, Person];
  const at = world.now.getTime();
  if (signIns.get(world)?.at !== at)
    signIns.set(world, { at, done: Promise.all([initiator.signIn(), colleague.signIn()]) });
  await signIns.get(world)?.done;
  return { initiator, colleague };
}

/** A customer with an order, a tag that every customer has, a theme and a reminder. */
export async function customerWithRows(world: World, word: string): Promise<Person> {
  const person = await quickCustomer(world, `${word} person`);
  await world.db.$client`
    with a as (insert into orders (user_id, item) values (${person.id}, ${word})),
      b as (insert into tags values (${person.id}, 'shared', ${word})),
      c as (insert into preferences values (${person.id}, ${word}))
    insert into reminders values (${person.id}, ${word})`;
  return person;
}

/** An account's host rows, as "table:word". */
export async function rowsOf(world: World, { id }: { id: string }): Promise<string[]> {
  const rows = await world.db.$client<{ row: string }[]>`
    select 'order:' || item as row from orders where user_id = ${id}
    union all select 'tag:' || note from tags where user_id = ${id}
    union all select 'theme:' || theme from preferences where user_id = ${id}
    union all select 'reminder:' || text from reminders where user_id = ${id} order by 1`;
  return rows.map(({ row }) => row);
}

export const untouched = (word: string) =>
  ["order", "reminder", "tag", "theme"].map((table) => `${table}:${word}`);

/** One merge under test. `primary` and `secondary` are the people as it began, whatever a swap does. */
export class TestMerge {
  /** By the side whose address each was mailed to. */
  readonly codes: Sides<string> = { primary: "", secondary: "" };

  constructor(
    private readonly world: World,
    readonly mergeId: string,
    readonly primary: Person,
    readonly secondary: Person,
    readonly initiator: Person,
    readonly colleague: Person,
  ) {}

  get console() {
    return this.initiator.api.operator.merges;
  }

  get action() {
    return { mergeId: this.mergeId, reason };
  }

  async row() {
    const [row] = await this.world.db.select().from(merges).where(eq(merges.id, this.mergeId));
    if (!row) throw new Error("The merge is gone");
    return row;
  }

  async status() {
    return (await this.row()).status;
  }

  async events() {
    return (await this.world.auditRows({ targetId: this.mergeId })).map(({ action }) => action);
  }

  async contextsOf(action: string) {
    return (await this.world.auditRows({ action, targetId: this.mergeId })).map(({ context }) => context);
  }

  async lastMail(side: MergeSide) {
    const mail = (await this.world.mailTo(this[side].email)).at(-1);
    if (!mail) throw new Error(`Nothing was mailed to the ${side}`);
    return mail;
  }

  /** Delivers the mail, and reads the newest codes from it. */
  async readCodes() {
    await this.world.runQueue();
    for (const side of mergeSides) {
      const texts = this.world.mailServer.received.filter(({ to }) => to === this[side].email);
      this.codes[side] = texts.flatMap(({ text }) => /^\w{4}-\w{4}$/m.exec(text) ?? []).at(-1) ?? "";
    }
  }

  /** Treats the queued mail as dealt with. */
  async skipMail() {
    const theirs = inArray(mails.userId, [this.primary.id, this.secondary.id]);
    await this.world.db.update(mails).set({ status: "sent" }).where(theirs);
  }

  /** Stands in for the code mail, with a hash that costs next to nothing, for a test of something else. */
  async plantCode(side: MergeSide, code = side === "primary" ? "AAAA3333" : "CCCC4444") {
    this.codes[side] = code;
    await this.skipMail();
    await this.world.db
      .update(mergeParties)
      .set({ codeHash: await hash(code, { memoryCost: 8, timeCost: 1 }) })
      .where(and(eq(mergeParties.mergeId, this.mergeId), eq(mergeParties.userId, this[side].id)));
  }

  /** The token that this side's mail would carry. */
  async token(kind: LinkKind, side: MergeSide) {
    const { merge, parties } = await loadMerge(this.world.db, this.mergeId);
    return mergeLink(this.world.services, kind, merge, parties[side]).split("#token=")[1] ?? "";
  }

  verify(side: MergeSide, code = this.codes[opposite(side)]) {
    return this[side].api.merge.verify.mutate({ mergeId: this.mergeId, code });
  }

  async verifyBoth() {
    for (const side of mergeSides) await this.verify(side);
  }

  /** The engine's first job, without the rest of the queue. */
  runEngine() {
    return runEngine.run(this.world.services, { mergeId: this.mergeId, runs: 0 });
  }

  requestReversal() {
    return this.colleague.api.operator.merges.requestReversal.mutate(this.action);
  }
}

export async function startMerge(
  world: World,
  options: Partial<Sides<Person>> & { mailed?: boolean } = {},
): Promise<TestMerge> {
  const [primary, secondary, { initiator, colleague }] = await Promise.all([
    options.primary ?? customerWithRows(world, "first"),
    options.secondary ?? customerWithRows(world, "second"),
    admins(world),
  ]);
  const pair = { primaryUserId: primary.id, secondaryUserId: secondary.id };
  const { mergeId } = await initiator.api.operator.merges.initiate.mutate({ ...pair, ticket });
  const merge = new TestMerge(world, mergeId, primary, secondary, initiator, colleague);
  if (options.mailed) await merge.readCodes();
  else for (const side of mergeSides) await merge.plantCode(side);
  return merge;
}

/** Its mail is skipped. On a clock that stands still, it could otherwise arrive after mail that is queued later. */
export async function completedMerge(world: World, people: Partial<Sides<Person>> = {}): Promise<TestMerge> {
  const merge = await startMerge(world, people);
  await merge.verifyBoth();
  await merge.runEngine();
  await merge.skipMail();
  return merge;
}
