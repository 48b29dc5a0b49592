import type { ErrorData } from "@keyfold/embed/errors/keyfold-error";

/** What Keyfold tells the holder of a dormant passkey. `disputable` is false once it has disputed. */
export type Removal = Required<Pick<ErrorData, "removedAt" | "removedBy" | "disputable">>;

export function removalIn({ removedAt, removedBy, disputable = false }: ErrorData): Removal | undefined {
  return removedAt && removedBy ? { removedAt, removedBy, disputable } : undefined;
}
