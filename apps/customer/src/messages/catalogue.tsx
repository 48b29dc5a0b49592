import { WordingProvider } from "@keyfold/ui";
import { type ReactNode, use, useEffect } from "react";
import type { en } from "./en";
import { core } from "./en/core";

/** English sets the shape, so a translation that lacks a message fails the type check. */
export type Messages = typeof en;
export type CoreMessages = typeof core;

let loading: Promise<Messages> | undefined;
let loaded: Messages | undefined;

/** The whole catalogue loads apart from the app, so that the sign-in page does not grow with every new screen. */
export function loadMessages(): Promise<Messages> {
  return (loading ??= import("./en").then((catalogue) => (loaded = catalogue.en)));
}

export function useMessages(): Messages {
  return loaded ?? use(loadMessages());
}

/** For the sign-in page and the fallback screens, which must not wait for the whole catalogue. */
export function useCoreMessages(): CoreMessages {
  return core;
}

export function MessagesProvider({ children }: { children: ReactNode }): ReactNode {
  const messages = useCoreMessages();
  useEffect(() => {
    document.documentElement.lang = messages.locale;
  }, [messages.locale]);
  return <WordingProvider wording={messages}>{children}</WordingProvider>;
}
