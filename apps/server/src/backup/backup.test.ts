import { createHash, randomBytes } from "node:crypto";
import { cpSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { gunzipSync, gzipSync } from "node:zlib";
import { secretFingerprint } from "@keyfold/api";
import { migrate, readMigrations, withQuery } from "@keyfold/db";
import { Decrypter, Encrypter, generateIdentity, identityToRecipient } from "age-encryption";
import postgres from "postgres";
import { afterAll, beforeAll, describe, expect, test, vi } from "vitest";
import { migrationsFolder } from "../paths";
import { Resources } from "../resources";
import { createDatabase, createFolder } from "../testing/fixtures";
import { readPassphrase } from "./encryption";
import { restoreBackup } from "./restore-backup";
import { takeBackup } from "./take-backup";
import { verifyBackup } from "./verify-backup";

const resources = new Resources();
afterAll(() => resources.close());
const secrets = ["the secret of the installation that is backed up"];
const now = new Date();
const folder = createFolder(resources);
const file = join(folder, "whole");
let source, empty, backup;

async function open(template) {
  const database = await createDatabase(resources, template);
  const sql = postgres(database.url, { max: 3, onnotice: false });
  resources.add(() => sql.end());
  return { ...database, sql };
}

const schemasOf = async ({ sql }) =>
  (await sql`select nspname from pg_namespace where nspname !~ '^(pg_|information_)'`.values()).flat();

function variant(bytes) {
  const path = join(createFolder(resources), "variant");
  writeFileSync(path, bytes);
  return path;
}
const edited = (edit) => variant(gzipSync(edit(gunzipSync(readFileSync(file)).toString()), { level: 1 }));

/** Starts a backup, and holds it after its snapshot, as it is about to read a sequence. */
async function heldBackup(request) {
  const gate = await source.sql.reserve();
  await gate.unsafe("begin; drop sequence gate");
  const running = takeBackup({ url: source.url, secrets, now, ...request });
  running.catch(() => {});
  await vi.waitFor(
    async () =>
      expect(
        await source.sql`select from pg_stat_activity where datname = ${source.name} and wait_event_type = 'Lock'`,
      ).toHaveLength(1),
    { timeout: 30_000 },
  );
  return { running, release: () => gate`rollback`.then(() => gate.release()) };
}

beforeAll(async () => {
  [source, empty] = await Promise.all([open("keyfold_template"), open("template0")]);
  await source.sql.unsafe(`
    create sequence gate;
    create collation homemade from "C";
    create table letters (text text collate homemade, id serial primary key);
    create table notes (text text);
    insert into notes values ('pay 100'), (repeat('long ', 100000));
    insert into keyfold.wrapped_keys values ('${secretFingerprint(secrets[0])}', '')`);
  const { running, release } = await heldBackup({ file });
  await source.sql`insert into notes values ('after the snapshot')`;
  await release();
  await running;
  backup = await verifyBackup(file, secrets);
});

describe("taking a backup", () => {
  test("lets writes through, and holds neither them nor the secret", async () => {
    const text = gunzipSync(readFileSync(file)).toString();
    expect(text).toContain("pay 100");
    expect(text).not.toContain("after the snapshot");
    expect(text).not.toContain(secrets[0]);
  });

  test("leaves no file when it is interrupted, refused or cut off, and replaces none", async () => {
    const request = { url: source.url, file: join(folder, "other"), secrets, now };
    const before = readFileSync(file);
    const controller = new AbortController();
    const { running, release } = await heldBackup({ ...request, signal: controller.signal });
    controller.abort();
    await expect(running).rejects.toThrow("Interrupted");
    await release();

    await expect(takeBackup({ ...request, file })).rejects.toThrow("already exists");
    await expect(takeBackup({ ...request, file: join(folder, "no", "such") })).rejects.toThrow(
      /Cannot write .*ENOENT/,
    );
    await expect(takeBackup({ ...request, secrets: ["another"] })).rejects.toThrow(
      "does not fit this database",
    );
    await expect(takeBackup({ ...request, url: empty.url })).rejects.toThrow("holds no Keyfold");

    // Row security would hide the job queue's rows from this role, which shows only once the file is begun.
    const reader = `reader_${randomBytes(4).toString("hex")}`;
    await source.sql.unsafe(`create role ${reader} in role pg_read_all_data`);
    await expect(takeBackup({ ...request, url: withQuery(source.url, `role=${reader}`) })).rejects.toThrow(
      /No backup was made: .*row-level security/,
    );
    await source.sql.unsafe(`drop role ${reader}`);

    expect(readdirSync(folder)).toEqual(["whole"]);
    expect(readFileSync(file)).toEqual(before);
  });
});

describe("checking a backup", () => {
  test("refuses a file that is cut short anywhere, before or after compression", async () => {
    const bytes = readFileSync(file);
    for (const length of [0, 9, 400, bytes.length >> 1, bytes.length - 9, bytes.length - 1])
      await expect(verifyBackup(variant(bytes.subarray(0, length)), secrets)).rejects.toThrow("is cut short");
    const unsealed = edited((text) => text.slice(0, text.lastIndexOf("seal ")));
    await expect(verifyBackup(unsealed, null)).rejects.toThrow("is cut short");
  });

  test("refuses an altered file, even with its digest remade", async () => {
    const overpay = (text) => text.replace("pay 100", "pay 900");
    await expect(verifyBackup(edited(overpay), null)).rejects.toThrow("has been altered");
    await expect(
      verifyBackup(
        edited((text) => `${text}more`),
        null,
      ),
    ).rejects.toThrow("has been altered");
    const remade = edited((text) => {
      const digest = createHash("sha256").update(overpay(text).slice(0, text.lastIndexOf("seal ")));
      return overpay(text).replace(backup.sha256, digest.digest("hex"));
    });
    await expect(verifyBackup(remade, secrets)).rejects.toThrow("has been altered");
    await expect(verifyBackup(remade, null)).resolves.toBeDefined();
  });

  test("names a wrong secret, a later format, and a file that is no backup", async () => {
    await expect(verifyBackup(file, ["another"])).rejects.toThrow("is not the one that signed");
    await expect(verifyBackup(file, [])).rejects.toThrow("KEYFOLD_SECRET is missing");
    const later = edited((text) => text.replace("keyfold-backup 1", "keyfold-backup 2"));
    await expect(verifyBackup(later, secrets)).rejects.toThrow("format 2, which needs a later Keyfold");
    await expect(verifyBackup(variant("PGDMP and so on"), secrets)).rejects.toThrow("is not Keyfold's");
    await expect(verifyBackup(folder, secrets)).rejects.toThrow(/Cannot read .*EISDIR/);
  });
});

describe("encrypting a backup", () => {
  test("writes an age file that any of its recipients opens, and nobody else", async () => {
    const [first, second, stranger] = await Promise.all([1, 2, 3].map(() => generateIdentity()));
    const recipients = await Promise.all([first, second].map(identityToRecipient));
    const request = { url: source.url, file: join(createFolder(resources), "sealed"), secrets, now };
    await expect(takeBackup({ ...request, encryption: { recipients: [first] } })).rejects.toThrow(
      /^Recipient 1 is not an age public key, which starts age1. No backup was made.$/,
    );
    await takeBackup({ ...request, encryption: { recipients } });

    const bytes = readFileSync(request.file);
    const decrypter = new Decrypter();
    decrypter.addIdentity(first);
    expect(gunzipSync(await decrypter.decrypt(bytes)).toString()).toContain("pay 100");
    await expect(verifyBackup(request.file, secrets)).rejects.toThrow("is encrypted. Pass --identity");
    await expect(verifyBackup(request.file, secrets, { identities: [stranger] })).rejects.toThrow(
      "does not open with this key",
    );
    await expect(
      verifyBackup(variant(bytes.subarray(0, -1)), secrets, { identities: [second] }),
    ).rejects.toThrow("cut short or damaged");

    const backup = await verifyBackup(request.file, secrets, { identities: [second] });
    const rehearsal = await restoreBackup({
      url: empty.url,
      backup,
      now,
      skip: ["table public.letters"],
      dryRun: true,
    });
    expect(rehearsal.rows).toBeGreaterThan(2);
    expect(await schemasOf(empty)).toEqual(["public"]);
  });

  test("opens a file that has a passphrase", async () => {
    const encrypter = new Encrypter();
    encrypter.setPassphrase("correct horse");
    encrypter.setScryptWorkFactor(2);
    const sealed = variant(await encrypter.encrypt(readFileSync(file)));
    const passphrase = await readPassphrase(variant("correct horse\r\n"));
    expect(await verifyBackup(sealed, secrets, { passphrase })).toMatchObject({ sha256: backup.sha256 });
    await expect(verifyBackup(sealed, secrets, { passphrase: "wrong" })).rejects.toThrow("does not open");
    await expect(readPassphrase(variant("\n"))).rejects.toThrow("is empty");
  });
});

describe("restoring", () => {
  test("changes nothing when it fails, early or after loading rows", async () => {
    const request = { url: empty.url, backup, now, skip: ["table public.letters"] };
    await expect(restoreBackup({ ...request, skip: [] })).rejects.toThrow(
      /Cannot restore table public.letters: collation "public.homemade" .*does not exist/,
    );
    await expect(restoreBackup({ ...request, skip: ["letters"] })).rejects.toThrow('nothing named "letters"');
    const cutSinceChecked = { ...backup, file: variant(readFileSync(file).subarray(0, -200)) };
    await expect(restoreBackup({ ...request, backup: cutSinceChecked })).rejects.toThrow("is cut short");
    expect(await schemasOf(empty)).toEqual(["public"]);
  });

  test("of two at once, one fills the database and the other finds it not empty", async () => {
    await empty.sql`create collation homemade from "C"`;
    const results = await Promise.allSettled(
      [1, 2].map(() => restoreBackup({ url: empty.url, backup, now })),
    );
    expect(results.map(({ reason }) => reason?.message ?? "restored").sort()).toEqual([
      expect.stringContaining("The database is not empty"),
      "restored",
    ]);
    expect(await empty.sql`select from notes`).toHaveLength(2);
  });

  test("brings an earlier release's backup up to date, as a user who is no superuser", async () => {
    const earlier = createFolder(resources);
    cpSync(migrationsFolder, earlier, { recursive: true });
    const journalFile = join(earlier, "meta", "_journal.json");
    const journal = JSON.parse(readFileSync(journalFile, "utf8"));
    writeFileSync(journalFile, JSON.stringify({ ...journal, entries: journal.entries.slice(0, 2) }));
    const old = await open("template0");
    await migrate(old.url, earlier);
    await old.sql`insert into keyfold.users (id, email, display_name, created_at)
      values (gen_random_uuid(), 'ada@example.com', 'Ada', now())`;
    const oldFile = join(earlier, "backup");
    await takeBackup({ url: old.url, file: oldFile, secrets, now });

    const owner = `owner_${randomBytes(4).toString("hex")}`;
    await old.admin.unsafe(`create role ${owner}`);
    resources.add(() => old.admin.unsafe(`drop role ${owner}`));
    const target = await open("template0");
    await target.admin.unsafe(`alter database ${target.name} owner to ${owner}`);
    const url = withQuery(target.url, `role=${owner}`);
    const restored = await restoreBackup({ url, backup: await verifyBackup(oldFile, secrets), now });

    const levels = readMigrations(migrationsFolder).map(({ level }) => String(level));
    expect(restored.migrationsApplied).toBe(levels.length - 2);
    await migrate(target.url, migrationsFolder);
    expect(
      (await target.sql`select created_at::text from keyfold.migrations order by id`.values()).flat(),
    ).toEqual(levels);
    expect(await target.sql`select email from keyfold.users`).toMatchObject([{ email: "ada@example.com" }]);

    await old.sql`insert into keyfold.migrations (hash, created_at) values ('', 9999999999999)`;
    await expect(takeBackup({ url: old.url, file: `${oldFile}2`, secrets, now })).rejects.toThrow(
      "Another release",
    );
  });
});
