import type { Sql } from "postgres";
import { watchSymbol } from "./watchlists";

/** A strategy, three orders in made-up shares, a currency, a reminder and a watchlist, for one of the demo's accounts. */
export async function addSampleRows(sql: Sql, userId: string, now: Date): Promise<void> {
  const at = now.toISOString();
  await sql`
    with strategy as (
      insert into journal.strategies (user_id, name) values (${userId}, 'Buy the dip') returning id
    ), orders as (
      insert into journal.orders (user_id, strategy_id, symbol, side, quantity, price, placed_at)
      select ${userId}, strategy.id, symbol, side, quantity, price, ${at}::timestamptz
      from strategy, (values ('ACME', 'buy', 40, 12.5), ('WIDG', 'buy', 15, 88.2), ('ACME', 'sell', 20, 14.1))
        as sample (symbol, side, quantity, price)
    ), preference as (
      insert into journal.preferences (user_id, currency) values (${userId}, 'EUR')
    )
    insert into journal.reminders (user_id, text, due_on)
    values (${userId}, 'Review the quarter', ${at}::timestamptz + interval '60 days')`;
  const [account] = await sql<[{ name: string; email: string }]>`
    select display_name as name, email from keyfold.users where id = ${userId}`;
  await watchSymbol(sql, { id: userId, ...account }, "Favourites", "ACME");
}
