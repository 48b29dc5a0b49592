import { FileError, type Remedy } from "../file-error";
import type { User } from "./read-user";

export interface Place {
  line: number;
  /** Set where the line is one of the separate passkey file. */
  file?: "passkeys";
  /** Set where the source is a table: the row's key. */
  row?: string;
}

export interface Refusal {
  problem: string;
  remedy?: Remedy;
}

/** One record: the user that it stands for, or why it is refused. */
export type Reading = Place & ({ user: User; warnings: string[] } | ({ user?: undefined } & Refusal));

export function toRefusal(error: unknown): Refusal {
  if (error instanceof FileError) return { problem: error.message, remedy: error.remedy };
  throw error;
}
