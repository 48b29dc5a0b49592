import { WordingProvider } from "@keyfold/ui";
import { createContext, type ReactNode, use, useEffect } from "react";
import type { en } from "./en";

/** English sets the shape, so a translation that lacks a message fails the type check. */
export type Messages = typeof en;

const MessagesContext = createContext<Messages | null>(null);

export function MessagesProvider({
  messages,
  children,
}: {
  messages: Messages;
  children: ReactNode;
}): ReactNode {
  useEffect(() => {
    document.documentElement.lang = messages.locale;
  }, [messages.locale]);
  return (
    <MessagesContext value={messages}>
      <WordingProvider wording={messages}>{children}</WordingProvider>
    </MessagesContext>
  );
}

export function useMessages(): Messages {
  const messages = use(MessagesContext);
  if (!messages) throw new Error("Screens need a MessagesProvider above them.");
  return messages;
}
