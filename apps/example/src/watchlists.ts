import type { Sql } from "postgres";
import type { Trader } from "./sessions";

export interface Watchlist {
  name: string;
  symbols: string[];
}

/** The key of the account's row in the journal's own user table. The row is made when it is first needed. */
async function traderKey(sql: Sql, { id, name, email }: Trader): Promise<number> {
  const [trader] = await sql<[{ id: number }]>`
    insert into journal.traders (keyfold_id, name, email) values (${id}, ${name}, ${email})
    on conflict (keyfold_id) do update set name = excluded.name, email = excluded.email returning id`;
  return trader.id;
}

export async function watchSymbol(sql: Sql, trader: Trader, list: string, symbol: string): Promise<void> {
  await sql`
    with watchlist as (
      insert into journal.watchlists (trader_id, name) values (${await traderKey(sql, trader)}, ${list})
      on conflict (trader_id, name) do update set name = excluded.name returning id
    )
    insert into journal.watched_symbols (watchlist_id, symbol) select id, ${symbol} from watchlist
    on conflict do nothing`;
}

export function readWatchlists(sql: Sql, userId: string): Promise<Watchlist[]> {
  return sql<Watchlist[]>`
    select watchlists.name, array_agg(symbol order by symbol) as symbols
    from journal.traders join journal.watchlists on trader_id = traders.id
    join journal.watched_symbols on watchlist_id = watchlists.id
    where keyfold_id = ${userId} group by watchlists.id order by watchlists.name`;
}
