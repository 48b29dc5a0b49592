import type { Journal, Order } from "../read-journal";
import { formatDay, formatMoney } from "./formats";
import { type Html, html } from "./html";

export function orderForm({ strategies }: Journal): Html {
  return html`<section class="card">
    <h2>New order</h2>
    <form class="order" method="post" action="/orders">
      <label>Symbol <input name="symbol" required pattern="[A-Za-z.]{1,8}" placeholder="ACME" /></label>
      <label
        >Side
        <select name="side">
          <option value="buy">Buy</option>
          <option value="sell">Sell</option>
        </select></label
      >
      <label
        >Quantity <input name="quantity" type="number" required min="1" max="1000000" value="10"
      /></label>
      <label>Price <input name="price" type="number" required min="0.01" max="1000000" step="0.01" /></label>
      <label
        >Strategy
        <select name="strategy">
          <option value="">None</option>
          ${strategies.map(({ id, name }) => html`<option value="${id}">${name}</option>`)}
        </select></label
      >
      <label class="wide">Note <input name="note" dir="auto" maxlength="200" placeholder="Why now?" /></label>
      <button class="primary">Place order</button>
    </form>
  </section>`;
}

function orderRow(
  { symbol, side, quantity, price, note, strategy, placedAt }: Order,
  currency: string,
): Html {
  const remarks = [strategy, note].flatMap((remark) => (remark ? html` · <bdi>${remark}</bdi>` : []));
  return html`<li>
    <span class="side ${side}">${side}</span>
    <div class="grow">
      <strong>${symbol}</strong>
      <p class="small">${formatDay(placedAt)}${remarks}</p>
    </div>
    <div class="amount">
      <strong>${formatMoney(quantity * Number(price), currency)}</strong>
      <p class="small">${quantity} × ${formatMoney(price, currency)}</p>
    </div>
  </li>`;
}

export function orderList({ orders, currency }: Journal): Html {
  const rows = orders.map((order) => orderRow(order, currency));
  return html`<section class="card">
    <h2>Latest orders</h2>
    ${
      rows.length > 0
        ? html`<ul aria-label="Orders">
            ${rows}
          </ul>`
        : html`<p>No orders yet. Your first will show here.</p>`
    }
  </section>`;
}
