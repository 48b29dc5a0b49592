import { Connection } from "./connection";
import { cpuMicros, peakMiB } from "./meter";
import type { Server, Stage } from "./stage";

export interface Scenario {
  operation: string;
  server: Server;
  /** A server that it asks in turn, whose CPU time counts too. */
  behind?: Server;
  /** Does the operation once, and throws unless the replies are right. */
  perform(connection: Connection): Promise<void>;
  /** The most operations that one round may do. */
  limit?: number;
  /** How many times the usual warm-up it needs. */
  warmUpFactor?: number;
  /** Unmeasured, before each round. */
  prepare?(): Promise<void>;
  /** Work that the operations left for later. Its CPU time counts as theirs. */
  settle?(): Promise<void>;
  /** Unmeasured, after each round. Throws unless the database shows that many operations. */
  confirm?(count: number): Promise<void>;
}

interface Round {
  nodeMicros: number;
  postgresMicros: number;
  perSecond: number;
  latenciesMs: number[];
}

export interface Result {
  operation: string;
  server: string;
  /** CPU time for one operation in the median round, and its two parts. */
  cpuMicros: number;
  nodeMicros: number;
  postgresMicros: number;
  /** The same for each round, in order. */
  roundMicros: number[];
  /** The cheapest round and the dearest. */
  cpuRange: [number, number];
  perSecond: number;
  p50Ms: number;
  p99Ms: number;
  peakMiB: number;
}

const maxWarmUpSeconds = 180;

async function runRound(
  { options, postgresPid }: Stage,
  scenario: Scenario,
  seconds: number,
): Promise<Round> {
  const { server, behind, limit = Infinity } = scenario;
  const nodeMicros = (): number => cpuMicros(server.pid) + (behind ? cpuMicros(behind.pid) : 0);
  await scenario.prepare?.();
  const connections = await Promise.all(
    Array.from({ length: options.connections }, () => Connection.open(server.port)),
  );
  const [nodeBefore, postgresBefore] = [nodeMicros(), cpuMicros(postgresPid)];
  const latenciesMs: number[] = [];
  const start = performance.now();
  let begun = 0;

  async function keepBusy(connection: Connection): Promise<void> {
    for (let now = start; now < start + seconds * 1000 && begun++ < limit;) {
      const sent = performance.now();
      await scenario.perform(connection);
      now = performance.now();
      latenciesMs.push(now - sent);
    }
  }
  await Promise.all(connections.map(keepBusy)).finally(() => connections.forEach((each) => each.close()));
  await scenario.settle?.();

  const count = latenciesMs.length;
  const round = {
    perSecond: count / ((performance.now() - start) / 1000),
    nodeMicros: (nodeMicros() - nodeBefore) / count,
    postgresMicros: (cpuMicros(postgresPid) - postgresBefore) / count,
    latenciesMs,
  };
  await scenario.confirm?.(count);
  return round;
}

const at = <Item>(sorted: ArrayLike<Item>, share: number): Item =>
  sorted[Math.min(sorted.length - 1, Math.floor(sorted.length * share))] as Item;

function summarise({ operation, server }: Scenario, rounds: Round[]): Result {
  const total = (round: Round): number => round.nodeMicros + round.postgresMicros;
  const byCost = rounds.toSorted((a, b) => total(a) - total(b));
  const median = at(byCost, 0.5);
  const latencies = Float64Array.from(rounds.flatMap((round) => round.latenciesMs)).sort();
  return {
    operation,
    server: server.name,
    cpuMicros: total(median),
    nodeMicros: median.nodeMicros,
    postgresMicros: median.postgresMicros,
    roundMicros: rounds.map(total),
    cpuRange: [total(at(byCost, 0)), total(at(byCost, 1))],
    perSecond: at(Float64Array.from(rounds, (round) => round.perSecond).sort(), 0.5),
    p50Ms: at(latencies, 0.5),
    p99Ms: at(latencies, 0.99),
    peakMiB: peakMiB(server.pid),
  };
}

/** The median of a comparison made within each round, since the machine's speed drifts less there than between rounds. */
export function compareByRound(
  results: Map<Scenario, Result>,
  [first, second]: [Scenario, Scenario],
  compare: (first: number, second: number) => number,
): number {
  const [firsts = [], seconds = []] = [first, second].map((scenario) => results.get(scenario)?.roundMicros);
  const compared = Float64Array.from(firsts, (micros, round) =>
    compare(micros, seconds[round] ?? NaN),
  ).sort();
  return at(compared, 0.5);
}

/** Warms each scenario up, then lets them take turns, so that a change in the machine's mood hits all alike. */
export async function runRounds(stage: Stage, scenarios: Scenario[]): Promise<Map<Scenario, Result>> {
  const { rounds, seconds, warmUp } = stage.options;
  console.error("Warming up…");
  for (const scenario of scenarios) {
    const limit = Math.min(warmUp * (scenario.warmUpFactor ?? 1), scenario.limit ?? Infinity);
    const { length } = (await runRound(stage, { ...scenario, limit }, maxWarmUpSeconds)).latenciesMs;
    if (length < limit)
      console.error(
        `${scenario.server.name}, ${scenario.operation}: only ${length} of ${limit}. Is the machine busy?`,
      );
  }

  const measured = new Map(scenarios.map((scenario) => [scenario, [] as Round[]]));
  for (let round = 1; round <= rounds; round++) {
    console.error(`Round ${round} of ${rounds}…`);
    for (const scenario of round % 2 ? scenarios : scenarios.toReversed())
      measured.get(scenario)?.push(await runRound(stage, scenario, seconds));
  }
  return new Map([...measured].map(([scenario, all]) => [scenario, summarise(scenario, all)]));
}
