function singular(word: string): string {
  if (word === "people") return "person";
  if (/(?:ss|us|is)$/.test(word) || word.length < 3) return word;
  if (/(?:ss|x|ch|sh|tus)es$/.test(word)) return word.slice(0, -2);
  return /(?<!cook|mov)ies$/.test(word) ? `${word.slice(0, -3)}y` : word.replace(/s$/, "");
}

/**
 * A name as singular words in lower case, so that one pattern fits every convention:
 * `api_keys`, `APIKey` and `apiKeys` are all "api key".
 */
export function phraseOf(name: string): string {
  return name
    .replace(/(?<=[\p{Ll}\d])(?=\p{Lu})|(?<=\p{Lu})(?=\p{Lu}\p{Ll}{2})/gu, " ")
    .toLowerCase()
    .split(/[^\p{L}\d]+/u)
    .filter((word) => word !== "")
    .map(singular)
    .join(" ");
}

/** What a column refers to, without its `id`: "approved by" for `approvedById`. */
export const stemOf = (column: string): string => phraseOf(column).replace(/ (?:id|uuid|fk)$/, "");

const abbreviations = new Map([
  ["repo", "repository"],
  ["org", "organization"],
  ["app", "application"],
  ["doc", "document"],
  ["msg", "message"],
]);

export const spellOut = (phrase: string): string =>
  phrase.replace(/\S+$/, (word) => abbreviations.get(word) ?? word);

type NameTest = (name: string) => boolean;

const matching =
  (pattern: RegExp, read = phraseOf): NameTest =>
  (name) =>
    pattern.test(read(name));

/** Each takes alternatives that are separated by `|`, and matches whole words. */
export const hasWord = (words: string): NameTest => matching(new RegExp(`(?:^| )(?:${words})(?: |$)`));
export const endsIn = (words: string): NameTest => matching(new RegExp(`(?:^| )(?:${words})$`));
export const stemEndsIn = (words: string): NameTest => matching(new RegExp(`(?:^| )(?:${words})$`), stemOf);
