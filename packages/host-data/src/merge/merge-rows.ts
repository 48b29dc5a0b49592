import type { Transaction } from "@keyfold/db";
import { callHook } from "../map/call-hook";
import { counting, readCounts } from "../map/count-rows";
import { findRows } from "../map/find-rows";
import type { HostMap } from "../map/registry";
import { runDeferred, type TableChange } from "../map/watch-changes";
import { type Decision, decide } from "./plan/decide";
import type { MergePair, TablePlan } from "./plan/merge-pair";
import { planRows, type Round } from "./plan/plan-rows";
import { Layout } from "./rows/layout";
import { nameRefusal, notMovable } from "./rows/not-movable";
import { Plan } from "./rows/plan";
import { SideEffects } from "./rows/side-effects";
import { exchangeValues, passExternalId, setLoserAside } from "./write/exchange";
import { writePlan } from "./write/write-plan";
import type { Ledger } from "./write/writes";

export interface MergedRows {
  tables: TablePlan[];
  /** What triggers, cascades and the hook wrote besides. It is not journalled. */
  sideEffects: TableChange[];
}

/** How often the rows that triggers kept or wrote under the secondary's id are moved again. */
const repeats = 3;

const figures = ["moved", "setAside", "passed", "combined"] as const;

/** One merge's rounds of writes, and their figures so far. */
class Rounds {
  readonly totals = new Map<string, TablePlan>();
  private step = 0;

  constructor(
    private readonly tx: Transaction,
    private readonly layout: Layout,
    private readonly pair: MergePair,
    private readonly journal: Pick<Ledger, "mergeId" | "effects">,
  ) {}

  next(): Ledger {
    const kept = (key: string, rows: number): void => this.correct(key, "moved", -rows);
    return { ...this.journal, secondaryId: this.pair.secondary.userId, step: ++this.step, kept };
  }

  correct(key: string, figure: (typeof figures)[number], rows: number): void {
    const total = this.totals.get(key);
    if (total) total[figure] += rows;
  }

  emptyPlan(): Promise<Plan> {
    return Plan.open(this.tx, this.layout, [], true);
  }

  async write({ plan, tables }: Round): Promise<void> {
    for (const table of tables) {
      if (this.totals.has(table.key))
        for (const figure of figures) this.correct(table.key, figure, table[figure]);
      else this.totals.set(table.key, table);
    }
    await writePlan(plan, this.next());
  }

  /** Queries again, and moves what is still the secondary's. Returns the table in which rows remain after `tries`. */
  async sweep(decisions: Decision[], tries: number): Promise<string | undefined> {
    const moving = decisions.filter(({ ids }) => ids);
    for (let tried = 0; ; tried++) {
      const left = await readCounts(
        this.tx,
        moving.map(({ declaration }) =>
          counting(declaration, findRows(declaration, [this.pair.secondary], "t")),
        ),
      );
      if (left.every((rows) => rows === 0)) return undefined;
      const again = decisions.map((each) => ({
        ...each,
        keeps: undefined,
        secondaryRows: left[moving.indexOf(each)] ?? 0,
      }));
      const round = await planRows(this.tx, this.layout, again, this.pair, { locking: true });
      const unfinished = round.tables.find(({ moved, setAside }) => moved + setAside > 0);
      if (!unfinished || tried === tries) return unfinished?.table;
      await this.write(round);
    }
  }
}

/**
 * Gives the secondary's rows to the primary in the caller's transaction, and journals each row that it touches. Lock
 * both accounts first. If it throws, roll back.
 */
export async function mergeRows(
  tx: Transaction,
  map: HostMap,
  mergeId: string,
  pair: MergePair,
): Promise<MergedRows> {
  const layout = await Layout.read(tx, map.tables);
  const effects = await SideEffects.watch(tx, layout);
  const rounds = new Rounds(tx, layout, pair, { mergeId, effects });
  const first = await planRows(tx, layout, await decide(tx, map.tables, pair), pair, { locking: true });
  await rounds.write(first);
  for (const exchange of first.exchanges) {
    const plan = await rounds.emptyPlan();
    await exchangeValues(plan, rounds.next(), exchange, pair);
    if (!exchange.loserStays && !(await setLoserAside(plan, rounds.next(), exchange, pair)))
      rounds.correct(exchange.declaration.key, "setAside", -1);
  }
  await passExternalId(first.plan, rounds.next(), map.tables, pair);

  // The hook sees the rows in their places, and whatever it or a deferred trigger writes is checked in turn.
  if (map.hooks.afterMerge) {
    await rounds.sweep(first.decisions, repeats);
    // What the hook deletes, the app has asked for.
    await effects.refuseLosses();
  }
  await callHook(tx, map, "afterMerge", pair);
  await runDeferred(tx).catch(nameRefusal());
  const unfinished = await rounds.sweep(first.decisions, repeats);
  if (unfinished)
    throw notMovable(
      unfinished,
      `a trigger keeps rows with the secondary account, or keeps writing new ones for it. Change the trigger, or give the column merge: "stay".`,
    );
  if (!map.hooks.afterMerge) await effects.refuseLosses();
  return { tables: [...rounds.totals.values()], sideEffects: await effects.read() };
}
