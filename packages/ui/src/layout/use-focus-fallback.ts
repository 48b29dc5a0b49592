import { type RefObject, useEffect } from "react";

/** Long enough for a closing dialog to hand the focus back first. */
const graceMilliseconds = 100;

/** Gives `fallback` the focus when the element that had it is removed, as a deleted row's button is. */
export function useFocusFallback(fallback: RefObject<HTMLElement | null>): void {
  useEffect(() => {
    let focused = document.activeElement;
    let timer: ReturnType<typeof setTimeout> | undefined;
    const remember = (): void => void (focused = document.activeElement);
    const removals = new MutationObserver(() => {
      if (focused?.isConnected !== false) return;
      focused = null;
      timer = setTimeout(() => {
        if (document.activeElement === document.body) fallback.current?.focus({ preventScroll: true });
      }, graceMilliseconds);
    });
    document.addEventListener("focusin", remember);
    removals.observe(document.body, { childList: true, subtree: true });
    return () => {
      document.removeEventListener("focusin", remember);
      removals.disconnect();
      clearTimeout(timer);
    };
  }, [fallback]);
}
