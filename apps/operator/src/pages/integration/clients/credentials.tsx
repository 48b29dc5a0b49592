import { CopyableText } from "@keyfold/ui";
import type { ReactNode } from "react";
import type { Outputs } from "../../../api";
import { words } from "../../../wording";
import { ShownOnce } from "../shown-once";

const { clients } = words;

export function Credentials({ issuer, id, secret }: Outputs["operator"]["clients"]["create"]): ReactNode {
  const entries: [string, ReactNode][] = [
    [clients.issuer, <CopyableText value={issuer} what={clients.issuer} />],
    [clients.id, <CopyableText value={id} what={clients.id} />],
  ];
  if (secret) entries.push([clients.secret, <ShownOnce value={secret} what={clients.secret} />]);
  return (
    <dl className="flex flex-col gap-2">
      {entries.map(([label, value]) => (
        <div key={label} className="flex flex-col gap-1">
          <dt className="text-muted">{label}</dt>
          <dd>{value}</dd>
        </div>
      ))}
    </dl>
  );
}
