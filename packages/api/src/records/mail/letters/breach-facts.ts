import type { Breach } from "@keyfold/db";

/** What Art. 34(2) has a person told. */
export interface NoticeFacts {
  message: string;
  data: string[];
  consequences: string;
  measures: string;
  contact: string;
}

export type DataInWords = Record<Breach["dataKinds"][number], string>;

/** A notice that was queued with sentences in place of kinds is sent with those. */
export function listData({ data }: NoticeFacts, words: Partial<Record<string, string>>): string {
  return data.map((kind) => `- ${words[kind] ?? kind}`).join("\n");
}
