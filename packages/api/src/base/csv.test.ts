import { Readable } from "node:stream";
import { buffer } from "node:stream/consumers";
import { parse } from "csv-parse/sync";
import fc from "fast-check";
import { expect, test } from "vitest";
import { writeCsv } from "./csv";

const written = (header: string[], rows: unknown[][]) => buffer(Readable.from(writeCsv(header, rows)));
const readBack = async (row: unknown[]) =>
  parse(await written(["a"], [row]), { bom: true, relax_column_count: true })[1];

test("starts with a byte-order mark and the header, even with no rows", async () => {
  expect(await written(["nom", "âge"], [])).toEqual(Buffer.from("\uFEFFnom,âge\r\n"));
});

test("keeps text, numbers, times and structures exact", async () => {
  const text = ["Zoë 李", 'a "b", c', "two\nlines", "a-b=c", "-12.50", "-9007199254740993", "-1e-7"];
  expect(await readBack(text)).toEqual(text);
  expect(await readBack([-3, 2n ** 64n, null, false, new Date(0), { a: [1] }, Buffer.from("hi")])).toEqual([
    ...["-3", "18446744073709551616", "", "false"],
    ...["1970-01-01T00:00:00.000Z", '{"a":[1]}', "aGk="],
  ]);
  expect(await readBack([null])).toEqual([""]);
});

test("disarms formulas, in the header too", async () => {
  const formulas = ["=1+1", "+1", "-1+2", "@SUM(A1)", "\tx", "  =1", "＝1"];
  expect(await readBack(formulas)).toEqual(formulas.map((formula) => `'${formula}`));
  expect(String(await written(["=a"], []))).toBe("\uFEFF'=a\r\n");
});

test("starts no cell with a formula, whether a reader splits at commas, semicolons or tabs", async () => {
  const cell = fc.string({ unit: fc.constantFrom(...'=+-@;,"\n\r\t a') });
  await fc.assert(
    fc.asyncProperty(cell, async (text) => {
      const [, read = ""] = (await readBack(["first", text])) ?? [];
      expect(read.replaceAll("'", "")).toBe(text);
      for (const piece of read.split(/[;\t\r\n]/)) expect(piece).not.toMatch(/^\s*[=+\-@]/);
    }),
    { seed: 1 },
  );
});

test("reads a row only when its line is asked for", async () => {
  let read = 0;
  function* endless() {
    for (;;) yield [++read];
  }
  for await (const line of writeCsv(["n"], endless())) if (line === "3\r\n") break;
  expect(read).toBe(3);
});
