import { readFileSync } from "node:fs";
import { StartupError } from "../startup-error";

function encodingOf(bytes: Buffer): string {
  // PowerShell's ">" and Notepad's "Unicode" write UTF-16. Without a mark, its first ASCII character has a zero byte.
  const [first, second] = bytes;
  if ((first === 0xff && second === 0xfe) || (first && second === 0)) return "utf-16le";
  return (first === 0xfe && second === 0xff) || (first === 0 && second) ? "utf-16be" : "utf-8";
}

/** A file that someone saved in an editor. A legacy code page cannot be told from another, so it is refused. */
export function readSavedText(path: string): string {
  const bytes = readFileSync(path);
  const text = new TextDecoder(encodingOf(bytes)).decode(bytes);
  const lines = text.split("\n");
  // A damaged character in a comment harms nothing.
  const damaged = lines.findIndex((line) => /[\uFFFD\0]/.test(line) && !/^\s*(#|\/\/|\/?\*)/.test(line));
  if (damaged === -1) return text;
  throw new StartupError(
    `Line ${damaged + 1} of ${path} is not UTF-8. It may be in Windows-1252. Save the file as UTF-8.`,
  );
}
