import { mkdir, readdir, readFile, rename, rm, writeFile } from "node:fs/promises";
import { join } from "node:path";
import type { Mailer } from "@keyfold/api";
import { errorCode } from "../startup-error";

export interface InboxMessage {
  id: string;
  to: string;
  subject: string;
  text: string;
  /** Missing from a message that release 0.1 stored. */
  html?: string;
  sentAt: string;
}

export interface LocalInbox extends Mailer {
  /** Newest first. */
  list(): Promise<InboxMessage[]>;
}

/** A file a message, named by its time, so that several processes can share the folder without a lock. */
export function createLocalInbox(folder: string, capacity = 200): LocalInbox {
  let lastSentMs = 0;

  async function newestFirst(): Promise<string[]> {
    const names = (await readdir(folder).catch(ignoreMissing)) ?? [];
    return names
      .filter((name) => name.endsWith(".json"))
      .sort()
      .reverse();
  }

  return {
    async send({ id, to, subject, text, html }) {
      lastSentMs = Math.max(Date.now(), lastSentMs + 1);
      const message: InboxMessage = {
        id,
        to,
        subject,
        text,
        html,
        sentAt: new Date(lastSentMs).toISOString(),
      };
      const path = join(folder, `${lastSentMs}-${id}`);
      await mkdir(folder, { recursive: true, mode: 0o700 });
      await writeFile(path, JSON.stringify(message), { mode: 0o600, flush: true });
      await rename(path, `${path}.json`);

      for (const name of (await newestFirst()).slice(capacity)) await rm(join(folder, name), { force: true });
      return { messageId: id };
    },

    async list() {
      const read = (name: string): Promise<string | undefined> =>
        readFile(join(folder, name), "utf8").catch(ignoreMissing);
      const contents = await Promise.all((await newestFirst()).map(read));
      return contents
        .filter((content) => content !== undefined)
        .map((content) => JSON.parse(content) as InboxMessage);
    },
  };
}

function ignoreMissing(error: unknown): undefined {
  if (errorCode(error) !== "ENOENT") throw error;
}
