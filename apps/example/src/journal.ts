import type { FastifyInstance } from "fastify";
import type { Sql } from "postgres";
import { z } from "zod";
import { sendPage } from "./pages/html";
import { journalPage } from "./pages/journal-page";
import { currencies } from "./pages/side-cards";
import { welcomePage } from "./pages/welcome-page";
import { readJournal } from "./read-journal";
import { findTrader, type Trader } from "./sessions";
import type { ExampleSettings } from "./settings";
import { watchSymbol } from "./watchlists";

const text = z
  .string()
  .trim()
  .max(200)
  .regex(/^\P{Cc}*$/u, "must be one line of text");
const symbol = z
  .string()
  .trim()
  .toUpperCase()
  .regex(/^[A-Z.]{1,8}$/, "must be one to eight letters");
const order = z.object({
  symbol,
  side: z.enum(["buy", "sell"]),
  quantity: z.coerce.number().int().min(1).max(1_000_000),
  price: z.coerce.number().min(0.01).max(1_000_000),
  strategy: z.guid().or(z.literal("")),
  note: text,
});

export function serveJournal(app: FastifyInstance, sql: Sql, { issuer }: ExampleSettings): void {
  app.get("/", async (request, reply) => {
    const trader = await findTrader(sql, request);
    return sendPage(
      reply,
      trader ? journalPage(trader, await readJournal(sql, trader.id), issuer) : welcomePage(),
    );
  });

  function onForm<Form>(
    path: string,
    schema: z.ZodType<Form>,
    save: (trader: Trader, form: Form) => Promise<unknown>,
  ): void {
    app.post(path, async (request, reply) => {
      const trader = await findTrader(sql, request);
      if (!trader)
        return sendPage(reply.code(401), welcomePage("You are signed out, so that was not saved."));
      await save(trader, schema.parse(request.body));
      return reply.redirect("/", 303);
    });
  }

  onForm(
    "/orders",
    order,
    ({ id: userId }, { symbol, side, quantity, price, note, strategy }) => sql`
      insert into journal.orders (user_id, symbol, side, quantity, price, note, strategy_id)
      values (${userId}, ${symbol}, ${side}, ${quantity}, ${price}, ${note || null},
        (select id from journal.strategies where id = ${strategy || null} and user_id = ${userId}))`,
  );
  onForm(
    "/strategies",
    z.object({ name: text.min(1) }),
    ({ id: userId }, { name }) =>
      sql`insert into journal.strategies (user_id, name) values (${userId}, ${name})`,
  );
  onForm("/watchlists", z.object({ list: text.min(1), share: symbol }), (trader, { list, share }) =>
    watchSymbol(sql, trader, list, share),
  );
  onForm(
    "/reminders",
    z.object({ text: text.min(1), due: z.iso.date() }),
    ({ id: userId }, form) =>
      sql`insert into journal.reminders (user_id, text, due_on) values (${userId}, ${form.text}, ${form.due})`,
  );
  onForm(
    "/reminders/done",
    z.object({ id: z.guid() }),
    ({ id: userId }, { id }) => sql`delete from journal.reminders where id = ${id} and user_id = ${userId}`,
  );
  onForm(
    "/notices/dismiss",
    z.unknown(),
    ({ id: userId }) => sql`delete from journal.notices where user_id = ${userId}`,
  );
  onForm(
    "/preferences",
    z.object({ currency: z.enum(currencies) }),
    ({ id: userId }, { currency }) => sql`
      insert into journal.preferences (user_id, currency) values (${userId}, ${currency})
      on conflict (user_id) do update set currency = excluded.currency`,
  );
}
