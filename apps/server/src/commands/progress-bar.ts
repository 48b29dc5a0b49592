const width = 30;
const logEveryMs = 5000;

/** Redrawn in place on a terminal. Elsewhere, as in a CI log, it is a line every few seconds. */
export class ProgressBar {
  private loggedAt = performance.now();

  constructor(private readonly stream: NodeJS.WriteStream) {}

  show(done: number, label: string): void {
    const bar = "#".repeat(Math.round(done * width)).padEnd(width, "-");
    const line = `[${bar}] ${String(Math.floor(done * 100)).padStart(3)}%  ${label}`;
    if (this.stream.isTTY) return void this.stream.write(`\r${line}`);
    if (performance.now() - this.loggedAt < logEveryMs) return;
    this.loggedAt = performance.now();
    this.stream.write(`${line}\n`);
  }

  clear(): void {
    if (this.stream.isTTY) this.stream.write("\r\u001b[K");
  }
}
