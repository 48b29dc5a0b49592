import assert from "node:assert/strict";
import { spawn } from "node:child_process";
import { generateKeyPairSync, randomBytes } from "node:crypto";
import { once } from "node:events";
import { createWriteStream, mkdtempSync, rmSync, statSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { text } from "node:stream/consumers";
import { pipeline } from "node:stream/promises";
import { setTimeout as delay } from "node:timers/promises";
import { connect, disconnect } from "@keyfold/db";
import { startThrowawayPostgres } from "@keyfold/server/postgres";
import { cliPath } from "../support/keyfold-process";
import { describeMachine } from "./bench-keyfold";

const count = Number(process.argv[2] ?? 100_000);
const heapLimitMib = 128;
const reportPeak = `data:text/javascript,process.on("exit",()=>console.error("peak",process.resourceUsage().maxRSS))`;

function* csv(prefix: string, rows: number): Generator<string> {
  yield "id,email,name,email_verified,created_at,password\n";
  for (let n = 0; n < rows; n++)
    yield `${prefix}${n},${prefix}${n}@example.com,"Müller, Zoë ${n}",true,2025-03-14 09:30:00,${"x".repeat(60)}\n`;
}

/** One line, with the passkeys in a table of their own: the shape that asks most of the reader. */
function* betterAuthTables(rows: number): Generator<string> {
  const point = generateKeyPairSync("ec", { namedCurve: "P-256" }).publicKey.export({ format: "jwk" });
  const [x, y] = [point.x, point.y].map((part = "") => Buffer.from(part, "base64url").toString("hex"));
  const publicKey = Buffer.from(`a5010203262001215820${x}225820${y}`, "hex").toString("base64");
  const createdAt = "2025-03-14T09:30:00.000Z";
  for (let n = 0; n < rows; n++) {
    const user = {
      id: `json${n}`,
      email: `json${n}@example.com`,
      name: `Zoë ${n}`,
      emailVerified: true,
      createdAt,
    };
    yield (n ? "," : '{"user":[') + JSON.stringify(user);
  }
  for (let n = 0; n < rows; n++) {
    const key = {
      userId: `json${n}`,
      credentialID: randomBytes(20).toString("base64url"),
      publicKey,
      createdAt,
    };
    yield (n ? "," : '],"passkey":[') + JSON.stringify({ ...key, counter: 0, transports: "internal,hybrid" });
  }
  yield "]}";
}

const [postgres, folder] = [await startThrowawayPostgres(), mkdtempSync(join(tmpdir(), "keyfold-import-"))];
const db = connect(postgres.url);
const stored = async (): Promise<number> =>
  (await db.$client`select count(*)::int from keyfold.users`)[0]?.count;

function start(name: string) {
  const args = [`--max-old-space-size=${heapLimitMib}`, "--import", reportPeak, cliPath, "import", name];
  return spawn(process.execPath, args, { cwd: folder, env: { DATABASE_URL: postgres.url } });
}

async function measure(label: string, name: string): Promise<void> {
  const [began, child] = [performance.now(), start(name)];
  const [out, log, [code]] = await Promise.all([
    text(child.stdout),
    text(child.stderr),
    once(child, "close"),
  ]);
  assert.equal(code, 0, out.slice(-500) + log.slice(-2000));
  const [seconds, peak] = [(performance.now() - began) / 1000, Number(/peak (\d+)/.exec(log)?.[1]) / 1024];
  const size = statSync(join(folder, name)).size / 2 ** 20;
  console.log(
    `${label} (${size.toFixed(1)} MiB): ${seconds.toFixed(1)} s, at most ${peak.toFixed(0)} MiB resident`,
  );
  console.log(`  ${out.trim().split("\n").at(-1)}`);
}

try {
  const files = {
    "small.csv": csv("small", count / 10),
    "large.csv": csv("large", count),
    "tables.json": betterAuthTables(count),
  };
  for (const [name, content] of Object.entries(files))
    await pipeline(content, createWriteStream(join(folder, name)));
  console.log(await describeMachine(db));
  await measure(`${count / 10} users, CSV`, "small.csv");

  const doomed = start("large.csv");
  const closed = once(doomed, "close");
  while (doomed.exitCode === null && (await stored()) === count / 10) await delay(200);
  doomed.kill("SIGKILL");
  await closed;
  await measure(`${count} users, CSV, after kill -9`, "large.csv");
  await measure(`${count} users and passkeys, JSON`, "tables.json");

  const [audited] =
    await db.$client`select count(*)::int from keyfold.audit_log where action = 'user.created'`;
  assert.deepEqual([await stored(), audited?.count], [2 * count + count / 10, 2 * count + count / 10]);
  console.log("Each user has one account and one audit row.");
} finally {
  await disconnect(db);
  await postgres.stop();
  rmSync(folder, { recursive: true });
}
