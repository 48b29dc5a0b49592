import { FileError } from "../file-error";

/** Picks one of a file's realms or sheets. It never guesses between two, since each is another set of people. */
export function choosePart(noun: "realm" | "sheet", names: string[], chosen?: string): string | undefined {
  if (chosen === undefined ? names.length < 2 : names.includes(chosen)) return chosen ?? names[0];
  const listed = names.map((name) => JSON.stringify(name)).join(", ");
  const message =
    chosen === undefined
      ? `The file holds ${names.length} ${noun}s with users: ${listed}.`
      : `The file has no ${noun} ${JSON.stringify(chosen)} with users${listed && `, only ${listed}`}.`;
  throw new FileError(message, "part");
}
