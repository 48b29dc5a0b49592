import type { Journal } from "../read-journal";
import type { Trader } from "../sessions";
import { notices } from "../webhooks";
import { formatMoney } from "./formats";
import { brand, type Html, html } from "./html";
import { orderForm, orderList } from "./order-cards";
import { preferencesCard, remindersCard, strategiesCard, watchlistsCard } from "./side-cards";

const startingCash = 100_000;

function figures({ totals, currency }: Journal): Html[] {
  const shown = {
    "Play money left": formatMoney(startingCash - Number(totals.bought) + Number(totals.sold), currency),
    Orders: totals.orders,
    Bought: formatMoney(totals.bought, currency),
    Sold: formatMoney(totals.sold, currency),
  };
  return Object.entries(shown).map(
    ([label, value]) =>
      html`<div class="card">
        <dt>${label}</dt>
        <dd>${value}</dd>
      </div>`,
  );
}

export function journalPage(trader: Trader, journal: Journal, issuer: string): Html {
  const notice =
    journal.notice &&
    html`<form class="notice" method="post" action="/notices/dismiss">
      <span role="status">${notices[journal.notice]}</span><button>Dismiss</button>
    </form>`;
  return html`<header>
      ${brand}
      <nav aria-label="Account">
        <a href="${issuer}/account">Account</a>
        <a href="/sign-in?switch">Switch account</a>
        <form method="post" action="/sign-out"><button>Sign out</button></form>
      </nav>
    </header>
    <main class="journal">
      <div class="greeting">
        <h1>Hello, <bdi>${trader.name}</bdi></h1>
        <p><bdi>${trader.email}</bdi></p>
      </div>
      ${notice}
      <dl class="figures">${figures(journal)}</dl>
      <div class="columns">
        <div>${orderForm(journal)} ${orderList(journal)} ${watchlistsCard(journal)}</div>
        <div>${strategiesCard(journal)} ${remindersCard(journal)} ${preferencesCard(journal)}</div>
      </div>
    </main>`;
}
