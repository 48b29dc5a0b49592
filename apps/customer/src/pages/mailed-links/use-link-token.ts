import { tokenInFragment } from "@keyfold/ui";
import { useLocation } from "@tanstack/react-router";

/** A second link opened in the same tab changes only the fragment, so key the screen by this. */
export function useLinkToken(): string | null {
  return tokenInFragment(useLocation().hash);
}
