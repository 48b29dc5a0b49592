import { type DestinationStream, type Logger, pino } from "pino";

/** JSON lines. Errors go in through `describeError`, and requests as the few fields that the listener picks. */
export function createLog(level: string, destination: DestinationStream): Logger {
  return pino(
    {
      level,
      base: undefined,
      timestamp: pino.stdTimeFunctions.isoTime,
      formatters: { level: (label) => ({ level: label }) },
    },
    destination,
  );
}
