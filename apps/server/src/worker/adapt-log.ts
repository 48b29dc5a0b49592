import { Logger as WorkerLogger } from "graphile-worker";
import type { Logger } from "pino";

const socketAddress = /\d{1,3}(\.\d{1,3}){3}|(?<=\s)[\da-f]*:[\da-f]*:[\da-f:]+/gi;
const severities: Record<string, "error" | "warn"> = { error: "error", warning: "warn" };

/** Keeps the first line alone: the rest is a stack, and the metadata holds whole errors and jobs. */
export function adaptLog(log: Logger): WorkerLogger {
  return new WorkerLogger(() => (level, message) => {
    const severity = severities[level] ?? "debug";
    if (!log.isLevelEnabled(severity)) return;
    log[severity]({ source: "worker" }, message.split("\n")[0]?.replace(socketAddress, "[address]"));
  });
}
