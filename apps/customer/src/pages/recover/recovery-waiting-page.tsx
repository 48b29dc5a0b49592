import { Navigate, useLocation } from "@tanstack/react-router";
import type { ReactNode } from "react";
import { RecoveryWaiting } from "./recovery-waiting";

/** Where the sign-in of a pending recovery's passkey leads. */
export default function RecoveryWaitingPage(): ReactNode {
  const { pendingUntil } = useLocation().state;
  return pendingUntil ? <RecoveryWaiting until={pendingUntil} /> : <Navigate to="/sign-in" replace />;
}
