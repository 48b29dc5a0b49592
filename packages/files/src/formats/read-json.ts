import { FileError } from "../file-error";
import { type Line, longestRecord } from "../text/read-text";
import { fieldOf, plainHeading } from "../headings";
import { type Entry, isObject, parseJson, toFields } from "./entry";

const userLists = /^(users?|data|items|results?|records|rows|customers|members|people)$/;
const passkeyLists = /^passkeys?$/;

function toEntry(line: number, kind: Entry["kind"], text: string): Entry {
  if (text.length > longestRecord) return { line, kind, problem: "is longer than a million characters" };
  const value = parseJson(text);
  if (isObject(value)) return { line, kind, fields: toFields(value) };
  return { line, kind, problem: value === undefined ? "is not valid JSON" : "is not a JSON object" };
}

/** True if either of the first two lines is a whole object, and no mere wrapping around a list. */
export function isJsonLines(start: string): boolean {
  const [first = "", second = ""] = start.trimStart().split(/\n+/, 2);
  const value = parseJson(first) ?? (first.length > 2 && !/[[{,]\s*$/.test(first) && parseJson(second));
  if (!first.startsWith("{") || !isObject(value)) return false;
  const keys = [...toFields(value).keys()];
  const isWrapping = keys.some((key) => userLists.test(key) || passkeyLists.test(key));
  return !isWrapping || keys.some((key) => fieldOf(key) === "email");
}

export async function* readJsonLines(lines: AsyncIterable<Line>, kind: Entry["kind"]): AsyncGenerator<Entry> {
  for await (const { line, text } of lines) {
    if (!/^\s*($|```|\/\/)/.test(text)) yield toEntry(line, kind, text);
  }
}

interface Level {
  /** Set on an array whose elements are records. */
  holds?: Entry["kind"];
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

  constructor(private readonly kind: Entry["kind"]) {}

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
        if (character === '"') this.mode = "between";
        else if (character === "\\") this.mode = "escape";
        else if (!this.record?.depth && this.lastString.length < 40) this.lastString += character;
      }
    }
    if (this.record && this.record.text.length <= longestRecord)
      this.record.text += piece.slice(this.recordStart);
  }

  /** What is missing may be the passkeys of the users that came before, so it is no matter of one row. */
  end(): void {
    if (this.levels.length === 0) return;
    const line = this.record?.line ?? this.line;
    throw new FileError(`The file is cut short, or lacks a closing bracket, from line ${line} on.`);
  }

  private step(character: string, piece: string, at: number): Entry | undefined {
    const { levels, record, line } = this;
    if (character === "{" || character === "[") return void this.open(character, at);
    if (character === "}" || character === "]") {
      levels.pop();
      if (record?.depth !== levels.length) return undefined;
      this.record = undefined;
      return toEntry(record.line, record.kind, record.text + piece.slice(this.recordStart, at + 1));
    }
    if (character === '"') [this.mode, this.lastString] = ["string", ""];
    if (character === "/" || character === "`") this.mode = "comment";
    if (character === ":" && levels.length === 1)
      this.isPerson ||= fieldOf(plainHeading(this.lastString)) === "email";

    const kind = levels.at(-1)?.holds ?? (levels.length === 0 ? this.kind : undefined);
    if (!kind || /[\s,/`]/.test(character) || this.strayLine === line) return undefined;
    this.strayLine = line;
    return { line, kind, problem: "is not a JSON object" };
  }

  private open(bracket: string, at: number): void {
    const { levels } = this;
    const parent = levels.at(-1);
    const listed = parent ? (parent.wraps ? this.listKind() : undefined) : this.kind;
    const kind = parent?.holds ?? (!parent && bracket === "{" ? this.kind : undefined);
    if (kind) {
      this.record = { line: this.line, kind, depth: levels.length, text: "" };
      [this.recordStart, this.isPerson] = [at, false];
    }
    const holds = bracket === "[" ? listed : undefined;
    if (holds) this.record = undefined;
    levels.push({ holds, wraps: bracket === "{" && listed !== undefined });
    if (levels.length > 1000) throw new FileError(`Brackets nest over 1,000 deep at line ${this.line}.`);
  }

  private listKind(): Entry["kind"] | undefined {
    const key = plainHeading(this.lastString);
    if (/^users?$/.test(key)) return "user";
    if (this.isPerson) return undefined;
    return passkeyLists.test(key) ? "passkey" : userLists.test(key) ? this.kind : undefined;
  }
}

/** An array of records, an object with such arrays under the usual keys, or objects one after another. */
export async function* readJson(pieces: AsyncIterable<string>, kind: Entry["kind"]): AsyncGenerator<Entry> {
  const scanner = new Scanner(kind);
  for await (const piece of pieces) yield* scanner.scan(piece);
  scanner.end();
}
