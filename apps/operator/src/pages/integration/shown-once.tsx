import { CopyableText } from "@keyfold/ui";
import type { ReactNode } from "react";
import { words } from "../../wording";

export function ShownOnce(secret: { value: string; what: string }): ReactNode {
  return (
    <div className="rounded-xl bg-sunken px-4 py-3">
      <p className="font-medium">{words.actions.shownOnce}</p>
      <CopyableText {...secret} />
    </div>
  );
}
