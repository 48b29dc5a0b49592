import { expect, test } from "vitest";
import { createKeyfoldClient, getSession, withSession } from "./client";

const page = new Request("http://localhost:8080/", { headers: { accept: "text/html" } });
const signedIn = { headers: { cookie: "keyfold_session=any" } };
const guard = withSession({ url: "http://localhost:3000", appUrl: "localhost:8080" }, () => new Response());

test("names an option that is no origin", async () => {
  expect(() => createKeyfoldClient({ url: "localhost:3000" })).toThrow(/url option .* not "localhost:3000"/);
  await expect(getSession(signedIn, { url: "" })).rejects.toThrow("url option should be an origin");
  await expect(guard(page)).rejects.toThrow("appUrl option should be an origin");
});
