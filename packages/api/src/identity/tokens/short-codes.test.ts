import { hash } from "@node-rs/argon2";
import { expect, test } from "vitest";
import { hashCode, matchesCode, mintCode } from "./short-codes";

test("mints groups of four without look-alikes", () => {
  const codes = Array.from({ length: 200 }, () => mintCode(3));
  for (const code of codes) expect(code).toMatch(/^[^0O1IL2Z5S8BUV-]{4}(-[^0O1IL2Z5S8BUV-]{4}){2}$/);
  expect(new Set(codes).size).toBe(200);
  // Each of 23 characters carries 4.5 bits.
  expect(new Set(codes.join("").replaceAll("-", "")).size).toBe(23);
});

test("stores argon2id with its stated costs, and accepts the code however it is typed", async () => {
  const stored = await hashCode("ACDE-3467");
  expect(stored).toMatch(/^\$argon2id\$v=19\$m=65536,t=2,p=2\$[\w+/]{22}\$/);
  expect(await matchesCode(stored, " acde – 3467\u200b")).toBe(true);
  expect(await matchesCode(stored, "ACDE-3469")).toBe(false);
});

test("checks only a few dozen codes of a flood, and refuses the rest", async () => {
  const cheap = await hash("RIGHT", { memoryCost: 8, timeCost: 1, parallelism: 1 });
  const checks = Array.from({ length: 200 }, () => matchesCode(cheap, "wrong").catch(({ reason }) => reason));
  const answers = await Promise.all(checks);
  expect(answers.slice(0, 32)).toEqual(Array(32).fill(false));
  expect(answers.slice(34)).toEqual(Array(166).fill("rate_limited"));
  expect(await matchesCode(cheap, "right")).toBe(true);
});
