import { sql } from "drizzle-orm";
import { expect, test } from "vitest";
import { useWorld } from "../../../testing";
import { fileFormats } from "./dataset-files";

const world = useWorld();

// The first batches hold 4, 8 and 8 rows, so these counts end on and beside a batch's edge.
test.each([0, 3, 4, 5, 12, 20, 5000])(
  "%i rows come out once each and in order, in both formats",
  async (count) => {
    const dataset = {
      path: "numbers",
      label: "Numbers",
      fields: [{ name: "n", baseType: "int4", value: sql`n` }],
      source: sql`generate_series(1, ${count}::int) n`,
      order: [sql`n`],
    };
    const files = { json: "", csv: "" };
    let counted = 0;
    await world.db.transaction(async (tx) => {
      for (const [name, format] of Object.entries(fileFormats))
        for await (const text of format(tx, dataset, (rows) => (counted += rows))) files[name] += text;
    });

    const numbers = Array.from({ length: count }, (_, at) => at + 1);
    expect(JSON.parse(files.json)).toEqual(numbers.map((n) => ({ n })));
    expect(files.csv.split("\r\n").slice(1, -1).map(Number)).toEqual(numbers);
    expect(counted).toBe(2 * count);
  },
);
