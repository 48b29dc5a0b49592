import type { Journal } from "../read-journal";
import { formatDay } from "./formats";
import { type Html, html } from "./html";

export const currencies = ["USD", "EUR", "GBP"] as const;

export function strategiesCard({ strategies }: Journal): Html {
  const rows = strategies.map(
    ({ name, orders }) =>
      html`<li>
        <span class="grow"><bdi>${name}</bdi></span
        ><span class="small">${orders} ${orders === 1 ? "order" : "orders"}</span>
      </li>`,
  );
  return html`<section class="card">
    <h2>Strategies</h2>
    ${
      rows.length > 0 &&
      html`<ul aria-label="Strategies">
        ${rows}
      </ul>`
    }
    <form class="inline" method="post" action="/strategies">
      <label>New strategy <input name="name" dir="auto" required maxlength="200" /></label>
      <button aria-label="Add strategy">Add</button>
    </form>
  </section>`;
}

export function watchlistsCard({ watchlists }: Journal): Html {
  const rows = watchlists.map(
    ({ name, symbols }) =>
      html`<li>
        <div class="grow">
          <bdi>${name}</bdi>
          <p class="small">${symbols.join(", ")}</p>
        </div>
      </li>`,
  );
  return html`<section class="card">
    <h2>Watchlists</h2>
    ${
      rows.length > 0 &&
      html`<ul aria-label="Watchlists">
        ${rows}
      </ul>`
    }
    <form class="inline" method="post" action="/watchlists">
      <label class="wide"
        >List <input name="list" dir="auto" required maxlength="200" value="Favourites"
      /></label>
      <label
        >Share to watch <input name="share" required pattern="[A-Za-z.]{1,8}" placeholder="ACME"
      /></label>
      <button>Watch</button>
    </form>
  </section>`;
}

export function remindersCard({ reminders }: Journal): Html {
  const rows = reminders.map(
    ({ id, text, dueOn }) =>
      html`<li>
        <div class="grow">
          <bdi>${text}</bdi>
          <p class="small">${formatDay(dueOn)}</p>
        </div>
        <form method="post" action="/reminders/done">
          <button name="id" value="${id}" aria-label="Done: ${text}">Done</button>
        </form>
      </li>`,
  );
  return html`<section class="card">
    <h2>Reminders</h2>
    ${
      rows.length > 0 &&
      html`<ul aria-label="Reminders">
        ${rows}
      </ul>`
    }
    <form class="inline" method="post" action="/reminders">
      <label class="wide">New reminder <input name="text" dir="auto" required maxlength="200" /></label>
      <label>Due <input name="due" type="date" required max="9999-12-31" /></label>
      <button aria-label="Add reminder">Add</button>
    </form>
  </section>`;
}

export function preferencesCard({ currency }: Journal): Html {
  const options = currencies.map((code) => html`<option ${code === currency && "selected"}>${code}</option>`);
  return html`<section class="card">
    <h2>Preferences</h2>
    <form class="inline" method="post" action="/preferences">
      <label
        >Currency
        <select name="currency">
          ${options}
        </select></label
      >
      <button>Save</button>
    </form>
  </section>`;
}
