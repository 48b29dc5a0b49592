import { readFailure } from "@keyfold/ui";
import { useSuspenseQuery } from "@tanstack/react-query";
import { type Outputs, queryClient, trpc } from "./api";

type Session = Outputs["auth"]["session"]["get"];

export const sessionQuery = trpc.auth.session.get.queryOptions();

/** Asks the server. Any failure but "signed out" or the kill switch is thrown, for the crash screen. */
export async function isSignedIn(): Promise<boolean> {
  try {
    await queryClient.fetchQuery(sessionQuery);
    return true;
  } catch (error) {
    if (["unauthenticated", "auth_disabled"].includes(readFailure(error).reason)) return false;
    throw error;
  }
}

/** For pages under /account, whose guard has loaded it. */
export function useSession(): Session {
  return useSuspenseQuery(sessionQuery).data;
}
