import type { Language } from "@keyfold/db";
import escapeHtml from "escape-html";
import { wordsIn } from "../../base/languages/words";

/**
 * A page that leads straight on. Unlike a redirect, it makes the next request one from this site, which carries the
 * `SameSite=Strict` cookie. It can also bear an error's status, and a note for whoever reads it with curl.
 */
export function onwardPage(path: string, language: Language | null, note = ""): string {
  const words = wordsIn(language).onward;
  const href = escapeHtml(path);
  return `<!doctype html>
<html lang="${language ?? "en"}">
<meta charset="utf-8">
<meta name="color-scheme" content="light dark">
<meta http-equiv="refresh" content="0; url=${href}">
<title>${words.title}</title>
<p hidden>${escapeHtml(note)}</p>
<a href="${href}">${words.link}</a>
</html>`;
}

/** The customer app words the problem from its code, so that nobody can put a sentence of their own on the page. */
export function problemPage(problem: string, language: Language | null, note?: string): string {
  return onwardPage(`/app-problem?${new URLSearchParams({ problem }).toString()}`, language, note);
}
