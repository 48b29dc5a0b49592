import { type ReactNode, useEffect, useRef } from "react";
import { useBrand } from "../brand/brand";
import { useFocusFallback } from "./use-focus-fallback";

let firstTitle: string | null | undefined;

/** Names the tab, and takes the focus when the screen changes so that a screen reader announces it. */
export function PageTitle({ children: title }: { children: string }): ReactNode {
  const brand = useBrand();
  const heading = useRef<HTMLHeadingElement>(null);
  useFocusFallback(heading);

  useEffect(() => {
    if (firstTitle === undefined) firstTitle = title;
    if (firstTitle === title) return;
    firstTitle = null;
    heading.current?.focus({ preventScroll: true });
  }, [title]);

  return (
    <>
      <title>{brand ? `${title} · ${brand.name}` : title}</title>
      <h1
        ref={heading}
        tabIndex={-1}
        className="text-[1.375rem]/8 font-semibold tracking-tight text-balance wrap-anywhere outline-none"
      >
        {title}
      </h1>
    </>
  );
}
