import { Button } from "@keyfold/ui";
import { type ReactNode, useState } from "react";
import { DangerDialog } from "../../../actions/danger-dialog";

interface ItemActionProps {
  /** The passkey or device that it acts on. */
  name: string;
  say: { button: string; action: string; effects: string[]; done: string };
  run: (reason: string) => Promise<{ auditId: number }>;
}

/** The button that ends one of a customer's sessions or passkeys, with its dialog. */
export function ItemAction({ name, say: { button, ...say }, run }: ItemActionProps): ReactNode {
  const [isOpen, setOpen] = useState(false);
  return (
    <>
      <Button size="small" aria-label={`${button}: ${name}`} onPress={() => setOpen(true)}>
        {button}
      </Button>
      {isOpen && (
        <DangerDialog
          {...say}
          title={say.action}
          description={<bdi>{name}</bdi>}
          run={run}
          onClose={() => setOpen(false)}
        />
      )}
    </>
  );
}
