import { TRPCClientError } from "@trpc/client";
import { dayMs, hourMs, minuteMs } from "../base/durations";
import type { GetQuirks } from "../simulated/authenticator";
import { cast, type Character, regulars } from "./cast";
import type { Scene, Stage } from "./stage";

const days = 30;

/** Uneven, and the same on every run. */
const scatter = (seed: number): number => Math.abs(Math.sin(seed * 12.9898) * 43758.5453) % 1;

export async function failSignIn(
  stage: Stage,
  person: Character,
  quirks: GetQuirks = { badSignature: true },
): Promise<void> {
  try {
    await stage.customer(person).signIn(quirks);
  } catch (error) {
    if (error instanceof TRPCClientError) return;
    throw error;
  }
  throw new Error(`The sign-in of ${person.email} was meant to fail`);
}

/** A month in which people join one after another, come back on most days, and now and then fail to get in. */
export function everydayScenes(stage: Stage): Scene[] {
  const people = [...regulars, cast.rightToLeft, cast.longName];
  return people.flatMap((person, index) => {
    const joinedDaysAgo = Math.round(days * (1 - (index / people.length) ** 1.6)) - 1;
    const on = (day: number): number => day * dayMs + 10 * minuteMs + scatter(index + day * 31) * 6 * hourMs;
    const scenes: Scene[] = [[on(joinedDaysAgo), () => stage.signUp(person)]];
    for (let day = joinedDaysAgo - 1; day >= 0; day--) {
      const luck = scatter(index * 97 + day);
      if (luck < 0.05) scenes.push([on(day) + minuteMs, () => failSignIn(stage, person)]);
      if (luck < 0.7) scenes.push([on(day), () => stage.signIn(person)]);
    }
    if (index % 3 === 1)
      scenes.push([
        on(joinedDaysAgo) - minuteMs,
        () => stage.customer(person).addPasskey("Work laptop", { backedUp: true }),
      ]);
    return scenes;
  });
}
