import { once } from "node:events";
import { existsSync, readdirSync } from "node:fs";
import { createServer } from "node:net";
import { Authenticator } from "@keyfold/api/testing";
import { afterAll, expect, test } from "vitest";
import { findFreePort } from "../../free-port";
import { Resources } from "../../resources";
import { useCommands } from "../../testing/commands";
import { createFolder, freePorts, post } from "../../testing/fixtures";

const resources = new Resources();
afterAll(() => resources.close());
const keyfold = useCommands(resources);

/** Enrols and signs in by the printed link, and returns ways to call the console. */
async function enrol({ enrolmentUrl, operatorUrl: origin }) {
  const authenticator = new Authenticator(origin);
  const call = (name, input) => post(`${origin}/trpc/operator.auth.${name}`, input, { origin });
  const data = async (reply) => (await (await reply).json()).result.data;
  const enrolment = await data(call("enrollOptions", { token: enrolmentUrl.split("#token=")[1] }));
  await call("enroll", { response: authenticator.create(enrolment.options) });
  const { options } = await data(call("loginOptions", {}));
  const [cookie] = (await call("login", { response: authenticator.get(options) })).headers.getSetCookie();
  const headers = { cookie: cookie.split(";")[0] };
  return {
    query: (name) => data(fetch(`${origin}/trpc/operator.${name}?input={}`, { headers })),
    change: (name, input) => data(post(`${origin}/trpc/operator.${name}`, input, { origin, ...headers })),
  };
}

test("the demo fills a database of its own whatever the settings say, keeps its audit log intact, and leaves nothing", async () => {
  let connections = 0;
  const real = createServer((socket) => (connections++, socket.destroy())).listen(0, "127.0.0.1");
  resources.add(() => real.close());
  await once(real, "listening");
  const host = `127.0.0.1:${real.address().port}`;
  const files = { ".env": `SMTP_URL=smtp://${host}`, "keyfold.config.ts": "throw new Error('read');" };
  const cwd = createFolder(resources, files);
  const env = { ...(await freePorts()), DATABASE_URL: `postgres://${host}/real`, SMTP_URL: `smtp://${host}` };

  const demo = keyfold(cwd, ["demo", "--json", "--port", String(await findFreePort())], env);
  const started = JSON.parse(await demo.ready());
  const { query, change } = await enrol(started);

  const { days, attention } = await query("overview");
  expect(days.filter(({ signIns }) => signIns > 0).length).toBeGreaterThan(25);
  expect(Object.fromEntries(attention.map(({ kind, count }) => [kind, count]))).toMatchObject({
    breach_clocks: 1,
    ghosts: 2,
    lockouts: 1,
  });
  expect((await query("merges.list")).items.map(({ status }) => status)).toEqual(["initiated", "completed"]);
  expect((await query("privacy.list")).items).toContainEqual(expect.objectContaining({ kind: "erasure" }));
  const { id: userId } = (await query("customers.list")).items.find(({ lockedOut }) => lockedOut);
  const { expiresAt } = await change("customers.sendResetLink", { userId, reason: "As the handbook says" });
  expect(Date.parse(expiresAt) - Date.now()).toBeLessThanOrEqual(30 * 60_000);
  const chain = await query("audit.verify");
  expect(chain).toMatchObject({ intact: true, problems: [], longestWait: null });
  expect(chain.sealedRows).toBeGreaterThan(300);
  expect((await fetch(started.exampleUrl)).status).toBe(200);

  demo.child.kill("SIGINT");
  expect(await demo).toMatchObject({ code: 0, stderr: "" });
  expect(connections).toBe(0);
  expect(existsSync(started.dataDir)).toBe(false);
  expect(readdirSync(cwd).sort()).toEqual(Object.keys(files));
});
