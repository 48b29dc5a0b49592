export type Topic = "origins" | "rp_id" | "proxies" | "secret" | "database" | "worker" | "email";

export interface Verdict {
  kind: Topic;
  /** A problem loses data or locks people out. A warning may be meant. */
  severity: "ok" | "warning" | "problem";
  message: string;
  remedy?: string;
}

/** A condition, and what to say if it holds. */
export type Concern = [holds: unknown, severity: "warning" | "problem", message: string, remedy: string];

/** The concerns that hold, or else one line that says what was found to be in order. */
export function judge(kind: Topic, inOrder: string, concerns: Concern[]): Verdict[] {
  const held = concerns.filter(([holds]) => holds);
  if (held.length === 0) return [{ kind, severity: "ok", message: inOrder }];
  return held.map(([, severity, message, remedy]) => ({ kind, severity, message, remedy }));
}
