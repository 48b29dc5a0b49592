import { Hourglass, KeyRound, LogOut } from "lucide-react";
import type { ReactNode } from "react";
import { useMessages } from "../../messages/catalogue";

export function RecoveryEffects(): ReactNode {
  const { effects } = useMessages().recover;
  const rows = [
    [KeyRound, effects.passkeys],
    [LogOut, effects.devices],
    [Hourglass, effects.restriction],
  ] as const;
  return (
    <ul className="flex flex-col gap-2.5 rounded-xl bg-sunken p-4">
      {rows.map(([Icon, effect]) => (
        <li key={effect} className="flex gap-3">
          <Icon size={16} className="mt-1 text-muted" />
          {effect}
        </li>
      ))}
    </ul>
  );
}
