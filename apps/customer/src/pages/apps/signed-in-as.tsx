import { Person } from "@keyfold/ui";
import type { ReactNode } from "react";
import { useSession } from "../../session";

export function SignedInAs(): ReactNode {
  return (
    <div className="rounded-xl bg-sunken px-4 py-3">
      <Person {...useSession().user} />
    </div>
  );
}
