import { isolate } from "@keyfold/ui";
import { useQuery } from "@tanstack/react-query";
import { ArrowLeft } from "lucide-react";
import { type ReactNode, useEffect, useState } from "react";
import { trpc } from "../api";
import { useMessages } from "../messages/catalogue";
import { recallApp, rememberApp } from "../next-app";

export function WayBack(): ReactNode {
  const { account: words } = useMessages();
  const [cameFrom] = useState(() => ({
    referrer: document.referrer ? new URL(document.referrer).origin : undefined,
    lastApp: recallApp(),
  }));
  const { data: app } = useQuery(trpc.app.wayBack.queryOptions(cameFrom, { staleTime: Infinity }));
  useEffect(() => rememberApp(app), [app]);
  if (!app?.url) return null;
  return (
    <a
      href={app.url}
      className="link flex items-center gap-1.5 justify-self-start wrap-anywhere md:col-span-2 md:-mt-6"
    >
      <ArrowLeft size={16} className="shrink-0" />
      {words.backTo(isolate(app.name))}
    </a>
  );
}
