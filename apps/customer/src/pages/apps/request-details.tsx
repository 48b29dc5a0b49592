import { isolate, Notice } from "@keyfold/ui";
import { Check } from "lucide-react";
import type { ReactNode } from "react";
import type { Outputs } from "../../api";
import { useMessages } from "../../messages/catalogue";

export type AppRequest = Omit<Outputs["auth"]["apps"]["inspectRequest"], "host">;

/** Everything that an app will learn or be able to do, and where the answer goes. */
export function RequestDetails({ request, host }: { request: AppRequest; host?: string }): ReactNode {
  const { consent: words, scopes: scopeWords } = useMessages().apps;
  const { scopes, offlineDays, resource, selfRegistered } = request;
  const lines = [
    scopeWords.openid,
    ...scopes.flatMap((scope) => (scope === "openid" || scope === "offline_access" ? [] : scopeWords[scope])),
    ...(resource ? [words.resource(isolate(resource))] : []),
    ...(offlineDays ? [words.offline(offlineDays)] : []),
  ];
  return (
    <>
      {selfRegistered && <Notice tone="warning">{words.unverified}</Notice>}
      <div>
        <h2 className="font-medium">{words.gets}</h2>
        <ul className="mt-2 flex flex-col gap-1.5">
          {lines.map((line) => (
            <li key={line} className="flex gap-2 wrap-anywhere">
              <Check size={16} className="mt-0.5 shrink-0 text-muted" />
              {line}
            </li>
          ))}
        </ul>
      </div>
      {host && (
        <p className="text-muted">
          {words.returnsTo} <code className="font-medium wrap-anywhere text-ink">{host}</code>
        </p>
      )}
    </>
  );
}
