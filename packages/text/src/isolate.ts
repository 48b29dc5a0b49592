const reordersText =
  /[\u0590-\u08ff\ufb1d-\ufdff\ufe70-\ufefc\u{10800}-\u{10fff}\u{1e800}-\u{1efff}\p{Bidi_Control}]/u;

/**
 * What `<bdi>` does, for someone's text inside a sentence: right-to-left text cannot reorder the words around it.
 * Other text is left as it is, since an old email program draws the two marks as boxes.
 */
export function isolate(text: string): string {
  return reordersText.test(text) ? `\u2068${text.replace(/[\u2066-\u2069]/g, "")}\u2069` : text;
}
