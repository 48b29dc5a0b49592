import { readdirSync, readFileSync } from "node:fs";

/** /proc counts in hundredths of a second, whatever the kernel's own tick. */
const microsPerTick = 10_000;

function readStat(pid: number | string): { parent: number; micros: number } | undefined {
  try {
    const stat = readFileSync(`/proc/${pid}/stat`, "latin1");
    const fields = stat.slice(stat.lastIndexOf(")") + 2).split(" ");
    // User and system time of all its threads, then the same for its children that have ended.
    const ticks = fields.slice(11, 15).reduce((sum, field) => sum + Number(field), 0);
    return { parent: Number(fields[1]), micros: ticks * microsPerTick };
  } catch {
    return undefined;
  }
}

const childrenOf = (pid: number): string[] =>
  readdirSync("/proc").filter((name) => /^\d+$/.test(name) && readStat(name)?.parent === pid);

/** The CPU time so far of a process and its children, living or ended. */
export function cpuMicros(pid: number): number {
  for (;;) {
    const children = childrenOf(pid);
    const own = readStat(pid);
    if (!own) throw new Error(`Process ${pid} has ended`);
    const stats = children.map(readStat);
    // A child that ends meanwhile hands its time to the parent, and would be missed or counted twice.
    if (stats.every((stat) => stat !== undefined))
      return stats.reduce((sum, s) => sum + s.micros, own.micros);
  }
}

/** The most that the process has had resident since it started. */
export function peakMiB(pid: number): number {
  return Number(/^VmHWM:\s+(\d+) kB/m.exec(readFileSync(`/proc/${pid}/status`, "latin1"))?.[1]) / 1024;
}
