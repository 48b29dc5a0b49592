import { Check, Copy } from "lucide-react";
import { type ReactNode, useEffect, useState } from "react";
import { useWording } from "../wording/wording";
import { IconButton } from "./button";

interface CopyProps {
  value: string;
  /** Finishes the button's name: "Copy …". */
  what: string;
}

export function CopyButton({ value, what }: CopyProps): ReactNode {
  const { ui } = useWording();
  const [outcome, setOutcome] = useState<"copied" | "copyFailed">();

  useEffect(() => {
    if (outcome !== "copied") return;
    const timer = setTimeout(() => setOutcome(undefined), 2000);
    return () => clearTimeout(timer);
  }, [outcome]);

  async function copy(): Promise<void> {
    try {
      await navigator.clipboard.writeText(value);
      setOutcome("copied");
    } catch {
      setOutcome("copyFailed");
    }
  }

  return (
    <>
      <IconButton icon={outcome === "copied" ? Check : Copy} label={ui.copy(what)} onPress={copy} />
      <span aria-live="polite" className={outcome === "copyFailed" ? "text-xs text-danger" : "sr-only"}>
        {outcome && ui[outcome]}
      </span>
    </>
  );
}

export function CopyableText({ value, what }: CopyProps): ReactNode {
  return (
    <span className="relative inline-flex max-w-full items-center gap-1">
      <code className="min-w-0 text-[0.8125rem]/5 wrap-anywhere select-all">{value}</code>
      <CopyButton value={value} what={what} />
    </span>
  );
}
