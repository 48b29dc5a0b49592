import type { Sql } from "postgres";

export const tablesSql = `
  create schema if not exists journal;
  create table if not exists journal.strategies (
    id uuid primary key default gen_random_uuid(),
    user_id uuid not null references keyfold.users,
    name text not null
  );
  create table if not exists journal.orders (
    id uuid primary key default gen_random_uuid(),
    user_id uuid references keyfold.users,
    strategy_id uuid references journal.strategies on delete set null,
    symbol text not null,
    side text not null check (side in ('buy', 'sell')),
    quantity integer not null check (quantity > 0),
    price numeric(12, 2) not null check (price > 0),
    note text,
    placed_at timestamptz not null default now()
  );
  create table if not exists journal.preferences (
    user_id uuid primary key references keyfold.users,
    currency text not null
  );
  create table if not exists journal.reminders (
    id uuid primary key default gen_random_uuid(),
    user_id uuid not null references keyfold.users,
    text text not null,
    due_on date not null
  );
  create table if not exists journal.notices (
    webhook_id text primary key,
    user_id uuid not null references keyfold.users,
    type text not null,
    received_at timestamptz not null default now()
  );
  create table if not exists journal.sessions (
    hash bytea primary key,
    user_id uuid not null references keyfold.users,
    keyfold_session text not null,
    name text not null,
    email text not null,
    created_at timestamptz not null default now()
  );
  create table if not exists journal.traders (
    id integer generated always as identity primary key,
    keyfold_id uuid unique,
    name text not null,
    email text not null
  );
  create table if not exists journal.watchlists (
    id integer generated always as identity primary key,
    trader_id integer not null references journal.traders,
    name text not null,
    unique (trader_id, name)
  );
  create table if not exists journal.watched_symbols (
    watchlist_id integer references journal.watchlists on delete cascade,
    symbol text,
    primary key (watchlist_id, symbol)
  );
  create index if not exists strategies_user_idx on journal.strategies (user_id);
  create index if not exists orders_user_idx on journal.orders (user_id, placed_at);
  create index if not exists orders_strategy_idx on journal.orders (strategy_id);
  create index if not exists reminders_user_idx on journal.reminders (user_id);
  create index if not exists notices_user_idx on journal.notices (user_id);
  create index if not exists sessions_user_idx on journal.sessions (user_id);`;

/** Run it after Keyfold's migrations, and before Keyfold checks the declarations below. */
export async function createTables(sql: Sql): Promise<void> {
  await sql.unsafe(`set local client_min_messages = warning; ${tablesSql}`);
}

const owned = { userColumn: "user_id", erase: "delete" } as const;
const passing = { ...owned, merge: "stay", disposable: true } as const;

const tables = [
  // An erased person's orders stay in the market's totals, without anything that they wrote.
  {
    ...owned,
    table: "journal.orders",
    label: "Orders",
    merge: "move" as const,
    erase: "detach" as const,
    scrub: ["note"],
  },
  { ...owned, table: "journal.strategies", label: "Strategies", merge: "move" as const },
  { ...owned, table: "journal.preferences", label: "Preferences", merge: "ask" as const },
  { ...passing, table: "journal.reminders", label: "Reminders" },
  {
    ...passing,
    table: "journal.notices",
    label: "Journal notices",
    retention: { column: "received_at", days: 30 },
  },
  {
    ...passing,
    table: "journal.sessions",
    label: "Journal sign-ins",
    export: { omit: ["hash"] },
    retention: { column: "created_at", days: 1 },
  },
  // These two know nothing of Keyfold, like the tables of an app that existed before it.
  {
    table: "journal.watchlists",
    label: "Watchlists",
    userColumn: "trader_id",
    holds: "appUser" as const,
    merge: "move" as const,
    erase: "delete" as const,
  },
  {
    table: "journal.watched_symbols",
    label: "Watched symbols",
    through: { column: "watchlist_id", table: "journal.watchlists" },
    erase: "delete" as const,
  },
];

/** The journal's part of Keyfold's config. This is all the code that export, erasure, retention and merge need. */
export const declarations = {
  appUsers: { table: "journal.traders", label: "Trader", link: { column: "keyfold_id" } },
  tables,
};
