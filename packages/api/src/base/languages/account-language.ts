import { type Executor, type Language, users } from "@keyfold/db";
import { and, eq, isNull } from "drizzle-orm";
import type { Change } from "../change";
import { languageOf } from "./choose-language";

export async function readLanguage(executor: Executor, userId: string): Promise<Language | null> {
  const [user] = await executor.select({ language: users.language }).from(users).where(eq(users.id, userId));
  return user?.language ?? null;
}

/**
 * Gives the browser's language to an account that has none. It never replaces one: whoever took an account over
 * could otherwise have the owner warned in a language that they cannot read.
 */
export async function adoptLanguage(change: Change, userId: string): Promise<void> {
  const language = languageOf(change);
  if (!language) return;
  await change.tx
    .update(users)
    .set({ language })
    .where(and(eq(users.id, userId), isNull(users.language)));
}
