import type { Command } from "commander";

/** Prints a command's result: the data with --json, else the text. */
export function print(command: Command, data: object, text: string): void {
  console.log(command.optsWithGlobals<{ json?: boolean }>().json ? JSON.stringify(data) : text);
}

/** Such as "1,200 rows". */
export function counted(count: number, noun: string): string {
  return `${count.toLocaleString("en")} ${noun}${count === 1 ? "" : "s"}`;
}

/** A heading with its lines indented below it, or nothing if there are none. */
export function listUnder(heading: string, lines: string[] = []): string[] {
  return lines.length > 0 ? [heading, ...lines.map((line) => `  ${line}`)] : [];
}

/** Where things are running, in two columns. One with no address is left out. */
export function listPlaces(places: Record<string, string | null>): string[] {
  return Object.entries(places).flatMap(([name, place]) => (place ? [`  ${name.padEnd(14)}${place}`] : []));
}
