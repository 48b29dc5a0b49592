import { FileError } from "../file-error";
import { type Line, longestRecord } from "../text/read-text";
import { fieldOf, plainHeading } from "../headings";
import { type Entry, isObject, parseJson, toFields } from "./entry";

const userLists =
  /^(users?|data|items|results?|records|rows|customers|members|people|identities|resources|value|tables)$/;
const passkeyLists = /^(passkeys?|passkeycredentials|authenticators?|webauthncredentials?)$/;

const isPersonKey = (plain: string): boolean => fieldOf(plain) === "email" || plain === "traits";

function toEntry(line: number, kind: Entry["kind"], text: string): Entry {
  if (text.length > longestRecord) return { line, kind, problem: "is longer than a million characters" };
  const value = parseJson(text);
  if (isObject(value)) return { line, kind, columns: new Map(Object.entries(value)) };
  return { line, kind, problem: value === undefined ? "is not valid JSON" : "is not a JSON object" };
}

/** True if either of the first two lines is a whole object, and no mere wrapping around a list. */
export function isJsonLines(start: string): boolean {
  const [first = "", second = ""] = start.trimStart().split(/\n+/, 2);
  const value = parseJson(first) ?? (first.length > 2 && !/[[{,]\s*$/.test(first) && parseJson(second));
  if (!first.startsWith("{") || !isObject(value)) return false;
  const keys = [...toFields(value).keys()];
  const isWrapping = keys.some((key) => userLists.test(key) || passkeyLists.test(key));
  return !isWrapping || keys.some(isPersonKey);
}

export async function* readJsonLines(lines: AsyncIterable<Line>, kind: Entry["kind"]): AsyncGenerator<Entry> {
  for await (const { line, text } of lines) {
    if (!/^\s*($|```|\/\/)/.test(text)) yield toEntry(line, kind, text);
  }
}

interface Level {
  /** Set on an array whose elements are records. */
  holds?: Entry["kind"];
  /** The key that it stands under. */
  key: string;
  /** An object that may have such an array in it. */
  wraps: boolean;
}

/**
 * Cuts the records out of a JSON document of any size, by following only its strings and brackets. Each is then
 * parsed alone, which is what gives it a line, and lets one be broken without the rest.
 */
class Scanner {
  private readonly levels: Level[] = [];
  private line = 1;
  private mode: "between" | "string" | "escape" | "comment" = "between";
  private lastString = "";
  /** A top-level object is a record too, until a list turns up in it. */
  private record?: { line: number; kind: Entry["kind"]; depth: number; text: string };
  private recordStart = 0;
  private isPerson = false;
  private strayLine = 0;
  private lastKey = "";
  private realm?: string;
  /** How many public keys lie in no list of records, by the top-level key that they are under. */
  private readonly looseKeys = new Map<string, number>();

  constructor(
    private readonly kind: Entry["kind"],
    private readonly isSurvey: boolean,
  ) {}

  *scan(piece: string): Generator<Entry> {
    this.recordStart = 0;
    for (let at = 0; at < piece.length; at++) {
      const character = piece.charAt(at);
      if (character === "\n") {
        // No string spans lines, so a lost quote does no harm beyond its own.
        this.line++;
        this.mode = "between";
      } else if (this.mode === "between") {
        const entry = character === " " ? undefined : this.step(character, piece, at);
        if (entry) yield entry;
      } else if (this.mode === "escape") this.mode = "string";
      else if (this.mode === "string") {
        if (character === '"') this.endString();
        else if (character === "\\") this.mode = "escape";
        else if (this.mayWrap() && this.lastString.length < 100) this.lastString += character;
      }
    }
    if (this.record && this.record.text.length <= longestRecord)
      this.record.text += piece.slice(this.recordStart);
  }

  /** What is missing may be the passkeys of the users that came before, so it is no matter of one row. */
  *end(): Generator<Entry> {
    const line = this.record?.line ?? this.line;
    if (this.levels.length > 0)
      throw new FileError(`The file is cut short, or lacks a closing bracket, from line ${line} on.`);
    const columns = new Map([["passkey", "publicKey"]]);
    for (const [list, count] of this.looseKeys)
      for (let at = 0; at < count; at++) yield { line, kind: "other", list, columns };
  }

  /** A realm's own signing keys are no passkeys. */
  private noteLooseKey(): void {
    const list = this.levels[1]?.key;
    if (!this.isSurvey || this.record?.depth || this.realm !== undefined || list === undefined) return;
    if (/^(credential)?publickey$/.test(plainHeading(this.lastString)) && this.looseKeys.size < 100)
      this.looseKeys.set(list, (this.looseKeys.get(list) ?? 0) + 1);
  }

  /** Whether the object at hand could turn out to hold the lists: it is at the top, or directly in an array there. */
  private mayWrap(): boolean {
    return !this.record?.depth || (this.record.depth === 1 && this.levels.length === 2);
  }

  private endString(): void {
    this.mode = "between";
    if (this.lastKey === "realm" && this.levels.length - 1 === this.record?.depth && this.mayWrap())
      this.realm = this.lastString;
    this.lastKey = "";
  }

  private step(character: string, piece: string, at: number): Entry | undefined {
    const { levels, record, line } = this;
    if (character === "{" || character === "[") return void this.open(character, at);
    if (character === "}" || character === "]") {
      levels.pop();
      if (record?.depth !== levels.length) return undefined;
      this.record = undefined;
      if (record.depth === 0) this.looseKeys.clear();
      const entry = toEntry(record.line, record.kind, record.text + piece.slice(this.recordStart, at + 1));
      if (record.depth > 1) return { ...entry, list: levels.at(-1)?.key, realm: this.realm };
      // A realm with no users is nobody.
      return this.realm !== undefined && !this.isPerson && !entry.columns?.has("username")
        ? undefined
        : entry;
    }
    if (character === '"') [this.mode, this.lastString] = ["string", ""];
    if (character === "/" || character === "`") this.mode = "comment";
    if (character === ":" && this.mayWrap()) {
      this.lastKey = this.lastString;
      this.noteLooseKey();
      if (levels.length - 1 === record?.depth) this.isPerson ||= isPersonKey(plainHeading(this.lastString));
    }

    const kind = levels.at(-1)?.holds ?? (levels.length === 0 ? this.kind : undefined);
    if (!kind || /[\s,/`]/.test(character) || this.strayLine === line) return undefined;
    this.strayLine = line;
    return { line, kind, list: levels.at(-1)?.key, problem: "is not a JSON object" };
  }

  private open(bracket: string, at: number): void {
    const { levels } = this;
    const parent = levels.at(-1);
    // Keycloak writes all its realms as one array.
    const isInRealm = levels.length === 2 && levels[0]?.holds && this.realm !== undefined && !this.isPerson;
    const listed = parent ? (parent.wraps || isInRealm ? this.listKind(bracket) : undefined) : this.kind;
    const kind = parent?.holds ?? (!parent && bracket === "{" ? this.kind : undefined);
    if (kind) {
      this.record = { line: this.line, kind, depth: levels.length, text: "" };
      this.recordStart = at;
      if (levels.length < 2) [this.isPerson, this.realm] = [false, undefined];
    }
    const holds = bracket === "[" ? listed : undefined;
    if (holds) this.record = undefined;
    levels.push({ holds, key: this.lastString, wraps: bracket === "{" && listed !== undefined });
    if (levels.length > 1000) throw new FileError(`Brackets nest over 1,000 deep at line ${this.line}.`);
    this.lastKey = "";
  }

  private listKind(bracket: string): Entry["kind"] | undefined {
    const key = plainHeading(this.lastString);
    if (/^users?$/.test(key)) return "user";
    if (this.isPerson) return undefined;
    if (passkeyLists.test(key)) return "passkey";
    if (userLists.test(key)) return this.kind;
    return this.isSurvey && bracket === "[" ? "other" : undefined;
  }
}

/**
 * An array of records, an object with such arrays under the usual keys, or objects one after another. A survey also
 * yields the records of the other arrays beside those.
 */
export async function* readJson(
  pieces: AsyncIterable<string>,
  kind: Entry["kind"],
  isSurvey = false,
): AsyncGenerator<Entry> {
  const scanner = new Scanner(kind, isSurvey);
  for await (const piece of pieces) yield* scanner.scan(piece);
  yield* scanner.end();
}
