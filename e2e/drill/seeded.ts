import { createHash } from "node:crypto";

/** Choices that the same seed repeats. */
export class Seeded {
  private drawn = 0;

  constructor(private readonly seed: string) {}

  /** A whole number from `least` to `most`. */
  between(least: number, most: number): number {
    const bits = createHash("sha256").update(`${this.seed} ${this.drawn++}`).digest().readUInt32BE();
    return least + (bits % (most - least + 1));
  }

  shuffle<Item>(items: readonly Item[]): Item[] {
    const rest = [...items];
    return items.flatMap(() => rest.splice(this.between(0, rest.length - 1), 1));
  }
}
