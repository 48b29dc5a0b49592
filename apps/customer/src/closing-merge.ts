import { api } from "./api";

// A merge ends the sessions of the account that closes, and its page can then ask only by the merge's id.

const storageKey = "keyfold.closing-merge";

export function rememberClosingMerge(mergeId: string): void {
  try {
    sessionStorage.setItem(storageKey, mergeId);
  } catch {
    // Storage is blocked, so the merge will end on the sign-in page.
  }
}

/** For a tab that has lost its session. It is true once. */
export async function wasMergedAway(): Promise<boolean> {
  try {
    const mergeId = sessionStorage.getItem(storageKey);
    sessionStorage.removeItem(storageKey);
    return mergeId !== null && (await api.merge.wasCompleted.query({ mergeId })).wasCompleted;
  } catch {
    return false;
  }
}
