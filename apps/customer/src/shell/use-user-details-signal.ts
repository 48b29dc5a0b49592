import { signalUserDetails } from "@keyfold/ui";
import { useQuery } from "@tanstack/react-query";
import { useEffect } from "react";
import { trpc } from "../api";
import { useAppInfo } from "../app-info";
import { useSession } from "../session";

/** Keeps the name and address that a password manager shows beside each passkey current. */
export function useUserDetailsSignal(): void {
  const { rpId } = useAppInfo();
  const { user } = useSession();
  const { data: passkeys } = useQuery(trpc.auth.credentials.list.queryOptions());
  useEffect(() => {
    if (passkeys) signalUserDetails(rpId, user, passkeys);
  }, [rpId, user, passkeys]);
}
