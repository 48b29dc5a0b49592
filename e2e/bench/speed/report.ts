import { loadavg } from "node:os";
import type { Result } from "./rounds";
import type { Stage } from "./stage";

export const figure = (value: number, decimals = 0): string =>
  value.toLocaleString("en", { minimumFractionDigits: decimals, maximumFractionDigits: decimals });

/** Markdown, with the first `textColumns` to the left and the figures to the right. */
export function printTable(textColumns: number, head: string[], rows: string[][]): void {
  const widths = head.map((title, column) =>
    Math.max(title.length, ...rows.map((row) => row[column]?.length ?? 0)),
  );
  const rule = widths.map((width, column) => (column < textColumns ? "-" : ":").padStart(width, "-"));
  for (const row of [head, rule, ...rows]) {
    const cells = row.map((cell, column) =>
      cell[column < textColumns ? "padEnd" : "padStart"](widths[column] ?? 0),
    );
    console.log(`| ${cells.join(" | ")} |`);
  }
  console.log();
}

export function printResults({ machine, options }: Stage, results: Result[]): void {
  const { connections, rounds, seconds } = options;
  console.log(`\n${machine}. Load average ${figure(loadavg()[1] ?? 0, 1)}, this run included.`);
  console.log(`${connections} connections, ${rounds} rounds of ${seconds} s.\n`);
  printTable(
    2,
    [
      "Operation",
      "Server",
      "CPU, µs",
      "Node + Postgres",
      "Rounds, µs",
      "A second",
      "p50, ms",
      "p99, ms",
      "Peak MiB",
    ],
    results.map((result) => [
      result.operation,
      result.server,
      figure(result.cpuMicros),
      `${figure(result.nodeMicros)} + ${figure(result.postgresMicros)}`,
      result.cpuRange.map((micros) => figure(micros)).join("–"),
      figure(result.perSecond),
      figure(result.p50Ms, 1),
      figure(result.p99Ms, 1),
      figure(result.peakMiB),
    ]),
  );
}
