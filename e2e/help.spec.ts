import { expect, test } from "./support";

test("the help that the build keeps is what the commands themselves print", async ({ keyfold }) => {
  // With --help anywhere but last, the command answers for itself.
  const [kept, live] = await Promise.all([
    keyfold.run("groups", "add", "--help"),
    keyfold.run("groups", "add", "--help", "--json"),
  ]);
  expect(kept.stdout).toContain("Usage: keyfold groups add");
  expect(kept).toEqual(live);
});
