import { randomBytes } from "node:crypto";
import postgres from "postgres";

export interface OwnDatabase {
  name: string;
  url: string;
  drop(): Promise<void>;
}

export function connectTo(url: string): postgres.Sql {
  return postgres(url, { max: 2, onnotice: () => {} });
}

export async function createDatabase(adminUrl: string, template = "template1"): Promise<OwnDatabase> {
  async function administer(statement: string): Promise<void> {
    const admin = connectTo(adminUrl);
    await admin.unsafe(statement).finally(() => admin.end());
  }
  const name = `e2e_${randomBytes(8).toString("hex")}`;
  await administer(`create database ${name} template ${template}`);
  const url = new URL(adminUrl);
  url.pathname = name;
  return { name, url: url.href, drop: () => administer(`drop database ${name} with (force)`) };
}
