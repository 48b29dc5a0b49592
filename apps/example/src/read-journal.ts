import type { Sql } from "postgres";
import { readWatchlists, type Watchlist } from "./watchlists";
import type { notices } from "./webhooks";

export interface Order {
  symbol: string;
  side: "buy" | "sell";
  quantity: number;
  price: string;
  note: string | null;
  strategy: string | null;
  placedAt: Date;
}

export interface Journal {
  orders: Order[];
  totals: { orders: number; bought: string; sold: string };
  strategies: { id: string; name: string; orders: number }[];
  reminders: { id: string; text: string; dueOn: Date }[];
  watchlists: Watchlist[];
  currency: string;
  notice: keyof typeof notices | undefined;
}

export async function readJournal(sql: Sql, userId: string): Promise<Journal> {
  const [orders, [totals], strategies, reminders, [preferences], [notice], watchlists] = await Promise.all([
    sql<Order[]>`
      select symbol, side, quantity, price, note, strategies.name as strategy, placed_at as "placedAt"
      from journal.orders left join journal.strategies on strategies.id = strategy_id
      where orders.user_id = ${userId} order by placed_at desc limit 100`,
    sql<[Journal["totals"]]>`
      select count(*)::int as orders,
        coalesce(sum(quantity * price) filter (where side = 'buy'), 0) as bought,
        coalesce(sum(quantity * price) filter (where side = 'sell'), 0) as sold
      from journal.orders where user_id = ${userId}`,
    sql<Journal["strategies"]>`
      select id, name, (select count(*)::int from journal.orders where strategy_id = strategies.id) as orders
      from journal.strategies where user_id = ${userId} order by name`,
    sql<Journal["reminders"]>`
      select id, text, due_on as "dueOn" from journal.reminders where user_id = ${userId} order by due_on`,
    sql<{ currency: string }[]>`select currency from journal.preferences where user_id = ${userId}`,
    sql<{ type: Journal["notice"] }[]>`
      select type from journal.notices where user_id = ${userId} order by received_at desc limit 1`,
    readWatchlists(sql, userId),
  ]);
  return {
    orders,
    totals,
    strategies,
    reminders,
    watchlists,
    currency: preferences?.currency ?? "USD",
    notice: notice?.type,
  };
}
