import { readdirSync, readFileSync } from "node:fs";
import { expect, test } from "vitest";

const docs = new URL("../docs/reference/", import.meta.url);
const read = (path: string) => readFileSync(new URL(path, docs), "utf8");

/** A page cites a test as `[its title][file]`, and gives each file's path at its end. */
function citationsIn(page: string) {
  const text = read(page);
  const paths = new Map([...text.matchAll(/^\[([\w-]+)\]: (\S+)$/gm)].map(([, name, path]) => [name, path]));
  return [...text.matchAll(/\[“(.+?)”\]\[([\w-]+)\]/g)].map(([, title, name]) => ({
    title,
    path: paths.get(name),
  }));
}

test("every test that the docs cite is in the file that they name, under that title", () => {
  const citations = readdirSync(docs)
    .filter((name) => name.endsWith(".md"))
    .flatMap(citationsIn);
  expect(citations.length).toBeGreaterThan(50);
  expect(citations.filter(({ title, path }) => !path || !read(path).includes(`"${title}"`))).toEqual([]);
});
