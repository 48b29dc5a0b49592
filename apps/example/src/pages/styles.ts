export const styles = `
:root {
  color-scheme: light dark;
  --page: light-dark(#f7f6f1, #101412);
  --card: light-dark(#ffffff, #191f1c);
  --ink: light-dark(#1a211d, #e9efeb);
  --muted: light-dark(#59645d, #a0aea5);
  --line: light-dark(#e4e3da, #2a332e);
  --edge: light-dark(#868f89, #68766e);
  --green: light-dark(#116b46, #62d6a0);
  --green-soft: light-dark(#e2f3e9, #163326);
  --red: light-dark(#a8321f, #ffa393);
  --red-soft: light-dark(#fbe9e4, #3d211c);
}
* { box-sizing: border-box; margin: 0; min-width: 0; }
body { background: var(--page); color: var(--ink); font: 15px/1.5 system-ui, sans-serif; overflow-wrap: anywhere; }
h1 { font: 600 1.9rem/1.2 ui-serif, Georgia, serif; letter-spacing: -0.01em; }
h2 { font-size: 1rem; }
p, dt, .small { color: var(--muted); }
.small, dt { font-size: 0.82rem; }
a { color: inherit; text-underline-offset: 3px; }
:focus-visible { outline: 2px solid var(--green); outline-offset: 2px; }

.brand { display: flex; align-items: center; gap: 0.6rem; font-weight: 650; }
.brand svg { width: 2rem; fill: var(--green); }
.brand path { fill: none; stroke: var(--card); stroke-width: 2.6; stroke-linecap: round; stroke-linejoin: round; }
header, .journal { max-width: 70rem; margin: auto; padding: 1rem; }
header, nav { display: flex; flex-wrap: wrap; align-items: center; justify-content: space-between; gap: 0.75rem 1.25rem; }
.welcome { display: grid; justify-items: center; gap: 1.25rem; max-width: 34rem; margin: auto; padding: 18vh 1.25rem 2rem; text-align: center; }
.welcome h1 { font-size: clamp(2rem, 7vw, 3rem); }

.journal, .columns, .columns > div, .figures, .card { display: grid; gap: 1rem; align-content: start; }
.card { padding: 1.1rem 1.25rem; background: var(--card); border: 1px solid var(--line); border-radius: 14px; }
.greeting > * { display: -webkit-box; -webkit-box-orient: vertical; -webkit-line-clamp: 2; overflow: hidden; }
.figures, .order { grid-template-columns: 1fr 1fr; }
.figures .card { gap: 0.15rem; padding: 0.9rem 1rem; }
dd { font-size: clamp(1.05rem, 2.4vw, 1.45rem); font-weight: 600; }
.notice { display: flex; align-items: center; justify-content: space-between; gap: 1rem; padding: 0.7rem 1.25rem; border-radius: 14px; background: var(--green-soft); color: var(--ink); }

ul { padding: 0; }
li { display: flex; align-items: center; gap: 0.8rem; padding: 0.6rem 0; border-top: 1px solid var(--line); }
.grow { flex: 1; }
.grow bdi { display: inline-block; }
li > .small, li > form { flex: none; }
.amount { max-width: 45%; text-align: end; font-variant-numeric: tabular-nums; }
.side { flex: none; width: 2.9rem; padding: 0.15rem 0; border-radius: 6px; font-size: 0.72rem; font-weight: 700; text-align: center; text-transform: uppercase; }
.buy { background: var(--green-soft); color: var(--green); }
.sell { background: var(--red-soft); color: var(--red); }

.order, .inline { display: grid; align-items: end; gap: 0.75rem; }
.inline { grid-template-columns: 1fr auto; }
.inline .wide, .order button { grid-column: 1 / -1; }
label { display: grid; gap: 0.25rem; font-size: 0.82rem; font-weight: 550; }
input, select, button, .button { height: 2.5rem; padding: 0 0.7rem; border: 1px solid var(--edge); border-radius: 9px; background: var(--card); color: var(--ink); font: 400 0.95rem system-ui, sans-serif; }
input, select { width: 100%; }
input::placeholder { color: var(--muted); }
button, .button { display: inline-grid; flex: none; place-items: center; padding: 0 1rem; font-weight: 550; text-decoration: none; cursor: pointer; }
button:hover, .button:hover { filter: brightness(0.95); }
.primary { border-color: var(--green); background: var(--green); color: var(--card); }

@media (min-width: 56rem) {
  .columns { grid-template-columns: 1fr 21rem; }
  .figures, .order { grid-template-columns: repeat(4, 1fr); }
  .order .wide { grid-column: span 2; }
  .order button { grid-column: auto; }
}
`;
