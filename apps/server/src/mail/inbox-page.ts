import escapeHtml from "escape-html";
import type { InboxMessage } from "./local-inbox";

export const inboxStyle = `
:root { color-scheme: light dark; --page: #f7f7f9; --card: #fff; --text: #18181b; --muted: #5b5b66; --line: #e4e4e9; --accent: #4f46e5; }
@media (prefers-color-scheme: dark) {
  :root { --page: #0f0f12; --card: #19191e; --text: #f1f1f4; --muted: #a5a5b1; --line: #2c2c34; --accent: #a5b4fc; }
}
* { box-sizing: border-box; margin: 0; }
body { background: var(--page); color: var(--text); font: 1rem/1.55 system-ui, sans-serif; overflow-wrap: anywhere; }
main { max-width: 44rem; margin: 0 auto; padding: clamp(1.5rem, 6vw, 3.5rem) 1rem; display: grid; gap: 0.75rem; }
header { display: flex; align-items: center; justify-content: space-between; gap: 1rem; }
h1 { font-size: 1.6rem; letter-spacing: -0.02em; }
a { color: var(--accent); }
a:focus-visible, summary:focus-visible { outline: 2px solid var(--accent); outline-offset: 2px; border-radius: 0.5rem; }
.button { flex: none; padding: 0.45rem 0.9rem; border: 1px solid var(--line); border-radius: 0.5rem; background: var(--card); color: inherit; font-size: 0.9rem; font-weight: 500; text-decoration: none; }
.intro { color: var(--muted); margin-bottom: 1rem; }
details, .empty { background: var(--card); border: 1px solid var(--line); border-radius: 0.75rem; }
summary { display: grid; grid-template-columns: 1fr auto; gap: 0.1rem 1rem; padding: 1rem 1.25rem; cursor: pointer; list-style: none; }
summary::-webkit-details-marker { display: none; }
summary strong { grid-column: 1 / -1; font-weight: 600; }
summary span, time { color: var(--muted); font-size: 0.875rem; }
iframe { display: block; width: 100%; height: 34rem; border: 0; border-top: 1px solid var(--line); }
h2 { border-top: 1px solid var(--line); padding: 1rem 1.25rem 0; color: var(--muted); font-size: 0.875rem; font-weight: 500; }
h2 + div.text { border-top: 0; padding-top: 0.5rem; }
.text { border-top: 1px solid var(--line); padding: 1.25rem; white-space: pre-wrap; }
.empty { padding: 3rem 1.25rem; text-align: center; color: var(--muted); }
.empty strong { display: block; color: var(--text); }
`;

const relativeTime = new Intl.RelativeTimeFormat("en", { numeric: "auto" });

const frame = ({ id, subject }: InboxMessage): string =>
  `<iframe src="/inbox/${encodeURIComponent(id)}" title="${escapeHtml(subject)}" loading="lazy"></iframe><h2>Plain text</h2>`;

/** Shows each message's HTML and its text. Only links to Keyfold's own origins are live, so that a name cannot plant one. */
export function renderInbox(messages: InboxMessage[], origins: string[], now: Date): string {
  const list = messages.map(
    (message, index) => `<details${index === 0 ? " open" : ""}>
<summary><strong>${escapeHtml(message.subject)}</strong><span>To ${escapeHtml(message.to)}</span>
<time datetime="${escapeHtml(message.sentAt)}">${describeAge(message.sentAt, now)}</time></summary>
${message.html ? frame(message) : ""}<div class="text">${linkify(message.text.trim(), origins)}</div>
</details>`,
  );
  return `<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>Local inbox</title>
<link rel="icon" href="data:,">
<style>${inboxStyle}</style>
</head>
<body>
<main>
<header><h1>Local inbox</h1><a class="button" href="/inbox">Refresh</a></header>
<p class="intro">Email arrives here, on this computer only, until you set SMTP_URL or POSTMARK_TOKEN.</p>
${list.join("\n") || '<p class="empty"><strong>No email yet</strong>A message can take a moment to arrive. Refresh to check.</p>'}
</main>
</body>
</html>`;
}

function linkify(text: string, origins: string[]): string {
  return text
    .split(/(\s+)/)
    .map((word) =>
      origins.some((origin) => word.startsWith(`${origin}/`))
        ? `<a href="${escapeHtml(word)}">${escapeHtml(word)}</a>`
        : escapeHtml(word),
    )
    .join("");
}

function describeAge(sentAt: string, now: Date): string {
  const minutes = Math.floor((now.getTime() - Date.parse(sentAt)) / 60_000);
  if (minutes < 1) return "just now";
  if (minutes < 60) return relativeTime.format(-minutes, "minute");
  if (minutes < 24 * 60) return relativeTime.format(-Math.floor(minutes / 60), "hour");
  return relativeTime.format(-Math.floor(minutes / (24 * 60)), "day");
}
