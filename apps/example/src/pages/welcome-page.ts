import { brand, type Html, html } from "./html";

export function welcomePage(problem?: string): Html {
  return html`<main class="welcome">
    ${brand}
    <h1>Practise trading, and keep the notes</h1>
    <p>Log orders with play money, sort them by strategy, and see what you were thinking at the time.</p>
    ${problem && html`<p class="notice" role="alert">${problem}</p>`}
    <a class="button primary" href="/sign-in">Sign in or sign up</a>
    <p>New here? <a href="/sign-in?create">Create an account</a></p>
    <p class="small">
      An example app. Keyfold signs you in, and exports, merges and erases what you write here.
    </p>
  </main>`;
}

export function problemPage(problem: string): Html {
  return html`<main class="welcome">
    ${brand}
    <h1>That did not work</h1>
    <p>${problem}</p>
    <a class="button" href="/">Open the journal</a>
  </main>`;
}
