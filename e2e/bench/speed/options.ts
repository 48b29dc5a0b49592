import { parseArgs } from "node:util";

export interface Options {
  users: number;
  connections: number;
  rounds: number;
  seconds: number;
  /** Operations, not seconds, so that a slower server is as warm as a faster one. */
  warmUp: number;
  json: boolean;
  /** One half of the default benchmark. */
  only?: "guards" | "endpoints";
  /** A folder for a CPU profile of Keyfold's process. */
  profile?: string;
}

function refuse(problem: string): never {
  console.error(
    `${problem}\nOptions: --users --connections --rounds --seconds --warm-up --only --json --profile`,
  );
  process.exit(1);
}

function parse(users: number) {
  const text = (fallback: number) => ({ type: "string", default: String(fallback) }) as const;
  try {
    return parseArgs({
      options: {
        users: text(users),
        connections: text(32),
        rounds: text(15),
        seconds: text(1),
        "warm-up": text(3000),
        json: { type: "boolean", default: false },
        only: { type: "string" },
        profile: { type: "string" },
      },
    }).values;
  } catch (error) {
    return refuse((error as Error).message);
  }
}

export function readOptions(defaultUsers: number): Options {
  if (process.platform !== "linux") refuse("This benchmark reads CPU time from /proc, so it needs Linux.");
  const { json, only, profile, ...values } = parse(defaultUsers);
  if (only !== undefined && only !== "guards" && only !== "endpoints")
    return refuse(`--only should be guards or endpoints, not "${only}".`);
  const whole = (name: keyof typeof values, least: number, most: number): number => {
    const value = Number(values[name]);
    return Number.isInteger(value) && value >= least && value <= most
      ? value
      : refuse(`--${name} should be a whole number from ${least} to ${most}, not "${values[name]}".`);
  };
  return {
    users: whole("users", 1000, 10_000_000),
    connections: whole("connections", 1, 512),
    rounds: whole("rounds", 1, 25),
    seconds: whole("seconds", 1, 30),
    warmUp: whole("warm-up", 1, 100_000),
    json,
    only,
    profile,
  };
}
