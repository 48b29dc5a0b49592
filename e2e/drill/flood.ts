import { randomUUID } from "node:crypto";
import { once } from "node:events";
import { Agent, request } from "node:http";
import { text } from "node:stream/consumers";
import { setTimeout as delay } from "node:timers/promises";
import { signUp } from "./journeys";
import { Outing, type Traffic } from "./outing";
import { spread, timed } from "./patience";

const callers = 100;
const floodMs = 8000;
const mostCalls = 20_000;

/** Two hashes of 64 MiB run at once. One for each caller would take 6,400. */
const mostGrowthMib = 300;
const slowestSignInMs = 5000;

/** Plain HTTP, so that sending costs the drill less than refusing costs the server. Returns the error's reason. */
async function sendWrongCode(origin: string, agent: Agent): Promise<string> {
  const headers = { origin, "content-type": "application/json" };
  const call = request(`${origin}/trpc/auth.recovery.options`, { method: "POST", agent, headers });
  call.end(JSON.stringify({ email: `${randomUUID()}@example.com`, code: "AAAA-3333-CCCC" }));
  const [response] = await once(call, "response");
  return JSON.parse(await text(response)).error.data.reason;
}

/** Sends wrong reset codes, each for a new address so that no lockout helps, while one person keeps signing in. */
export async function floodWithCodes(traffic: Traffic): Promise<string[]> {
  const { rig } = traffic;
  const person = await signUp(new Outing(traffic));
  function signIn(): Promise<unknown> {
    // With a live cookie, it would also be timed ending the last session.
    person.cookies.clear();
    return person.signIn();
  }
  const quiet: number[] = [];
  while (quiet.length < 20) quiet.push(await timed(signIn));

  const flooded: number[] = [];
  const answers: Record<string, number> = {};
  const before = rig.serverMemoryMib();
  let [peak, calls] = [before, 0];
  const deadline = performance.now() + floodMs;
  const repeat = async (work: () => Promise<unknown>): Promise<void> => {
    while (performance.now() < deadline && calls < mostCalls) await work();
  };

  const agent = new Agent({ keepAlive: true });
  async function guess(): Promise<void> {
    calls++;
    const answer = await sendWrongCode(rig.origins.customer, agent).catch(String);
    answers[answer] = (answers[answer] ?? 0) + 1;
  }
  await Promise.all([
    ...Array.from({ length: callers }, () => repeat(guess)),
    repeat(async () => flooded.push(await timed(signIn))),
    repeat(() => delay(20, (peak = Math.max(peak, rig.serverMemoryMib())))),
  ]).finally(() => agent.destroy());

  const { invalid_code: hashed = 0, rate_limited: refused = 0 } = answers;
  if (hashed === 0 || hashed + refused < calls)
    rig.problems.push(`The flood got ${JSON.stringify(answers)}.`);
  if (peak - before > mostGrowthMib) rig.problems.push(`The flood took ${peak - before} MiB.`);
  if (Math.max(...flooded) > slowestSignInMs) rig.problems.push("The flood starved a sign-in.");
  return [
    `Flood: ${calls} wrong codes from ${callers} callers in ${floodMs / 1000} s; ${hashed} hashed, ${refused} refused with 429`,
    `  server memory: ${before} MiB before, ${peak} MiB at most`,
    `  sign-in before: ${spread(quiet)}`,
    `  sign-in during: ${spread(flooded)}`,
  ];
}
