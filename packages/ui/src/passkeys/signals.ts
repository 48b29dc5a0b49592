import { sendSignal } from "@simplewebauthn/browser";

interface KnownPasskey {
  id: string;
  userHandle: string | null;
}

/** A signal is a courtesy to password managers, and many browsers lack it, so a failure changes nothing. */
function signal(options: Parameters<typeof sendSignal>[0]): void {
  sendSignal(options).catch(() => undefined);
}

function signalUnknownPasskey(rpID: string, credentialID: string): void {
  signal({ signalName: "unknownCredential", rpID, credentialID });
}

/** Imported passkeys can share a user handle, so those that remain under it, or may, are named. */
export function signalPasskeyRemoved(rpID: string, removed: KnownPasskey, remaining: KnownPasskey[]): void {
  if (removed.userHandle === null) return signalUnknownPasskey(rpID, removed.id);
  const siblings = remaining.filter(({ userHandle }) => [removed.userHandle, null].includes(userHandle));
  signal({
    signalName: "allAcceptedCredentials",
    rpID,
    userID: removed.userHandle,
    allAcceptedCredentialIDs: siblings.map(({ id }) => id),
  });
}

export function signalUserDetails(
  rpID: string,
  user: { email: string; displayName: string },
  passkeys: KnownPasskey[],
): void {
  for (const userID of new Set(passkeys.flatMap(({ userHandle }) => userHandle ?? [])))
    signal({
      signalName: "currentUserDetails",
      rpID,
      userID,
      userName: user.email,
      userDisplayName: user.displayName,
    });
}
