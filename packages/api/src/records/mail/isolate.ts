const reordersText =
  /[\u0590-\u08ff\ufb1d-\ufdff\ufe70-\ufefc\u{10800}-\u{10fff}\u{1e800}-\u{1efff}\p{Bidi_Control}]/u;

/**
 * Keeps right-to-left text from reordering the sentence around it, in both parts of a mail. Other text is left
 * as it is, since an old mail program draws the two marks as boxes.
 */
export function isolate(text: string): string {
  return reordersText.test(text) ? `\u2068${text.replace(/[\u2066-\u2069]/g, "")}\u2069` : text;
}
